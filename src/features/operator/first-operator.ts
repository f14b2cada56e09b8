import { z } from 'zod';
import { type Context, email, name, parseInput } from '../../platform/index.ts';
import { createLink } from '../accounts/account-links.ts';
import { provisionUsers } from '../accounts/provisioning.service.ts';
import { User } from '../accounts/user.entity.ts';

/** Makes the account if there is none. Returns a link to set its password, if it needs one. */
export async function appointOperator(ctx: Context, input: { email: string; name?: string }) {
  const given = parseInput(z.object({ email, name: name.optional() }), input);
  const isNew = !(await ctx.acrossTenants.existsBy(User, { email: given.email }));
  await provisionUsers(ctx, [
    { ...given, name: given.name ?? (isNew ? 'Operator' : undefined), operator: true },
  ]);
  const withoutPassword = await ctx.acrossTenants.firstRow<{ id: string }>(
    'SELECT id FROM users WHERE email = $1 AND NOT EXISTS (SELECT FROM passwords WHERE user_id = id)',
    [given.email],
  );
  return withoutPassword && createLink(ctx, withoutPassword.id, 'reset-password');
}
