import { Any } from 'typeorm';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { hashSecret, type Context } from '../../platform/index.ts';
import { matchesPassword } from '../accounts/passwords.ts';
import { endTokensOf } from '../clients/client-secrets.ts';
import { Client } from '../clients/client.entity.ts';
import { readDemo } from './demo-credentials.ts';

/** The demo's users and clients that are still there. One with new credentials is the team's own. */
export async function findLeftovers({ platform, acrossTenants: db }: Context) {
  const demo = await readDemo(platform);
  const stored = await db.rows<{ id: string; email: string; hash: string | null }>(
    'SELECT id, email, hash FROM users LEFT JOIN passwords ON user_id = id WHERE email = ANY ($1)',
    [demo.users.map(({ email }) => email)],
  );
  const users = [];
  for (const { hash, ...user } of stored) {
    const password = demo.users.find(({ email }) => email === user.email)?.password;
    if (password ? await matchesPassword(password, hash) : hash === null) users.push(user);
  }
  const withPublicSecret = await db.rows<{ id: string }>(
    'SELECT client_id AS id FROM client_secrets WHERE client_id = ANY ($1) AND hash = ANY ($2) AND expires_at IS NULL',
    [
      demo.clients.map(({ id }) => id),
      demo.clients.flatMap(({ secret }) => (secret ? hashSecret(secret) : [])),
    ],
  );
  const apps = await db.findBy(Client, { id: Any(demo.clients.map(({ id }) => id)), type: 'spa' });
  const isAsImported = ({ id, redirectUris }: Client) =>
    demo.clients.some(
      (given) => given.id === id && given.redirectUris?.join() === redirectUris.join(),
    );
  return {
    users,
    clientIds: [...withPublicSecret, ...apps.filter(isAsImported)].map(({ id }) => id),
  };
}

/** For a server that others can reach. Production also ends what the credentials have already given. */
export async function guardAgainstDemoData(ctx: Context): Promise<void> {
  const { users, clientIds } = await findLeftovers(ctx);
  if (users.length + clientIds.length === 0) return;
  const isProduction = ctx.platform.config.NODE_ENV === 'production';
  if (isProduction) {
    await endSignIns(
      ctx.acrossTenants,
      users.map(({ id }) => id),
    );
    await endTokensOf(ctx.acrossTenants, clientIds);
  }
  const effect = isProduction
    ? 'They are refused here'
    : 'They work here, because NODE_ENV is not production';
  ctx.platform.logger.warn(
    `The database has the demo data, whose passwords and secrets are public. ${effect}. Remove it with "tenantry demo remove".`,
  );
}
