import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { hashSecret, type Context } from '../../platform/index.ts';
import { matchesPassword } from '../accounts/passwords.ts';
import { endTokensOf } from '../clients/client-secrets.ts';
import { DEMO_APP, DEMO_PASSWORDS, DEMO_SECRETS } from './demo-credentials.ts';

/** The demo's users and clients that are still there. One with new credentials is the team's own. */
export async function findLeftovers({ acrossTenants: db }: Context) {
  const stored = await db.rows<{ id: string; email: string; hash: string | null }>(
    'SELECT id, email, hash FROM users LEFT JOIN passwords ON user_id = id WHERE email = ANY ($1)',
    [[...DEMO_PASSWORDS.keys()]],
  );
  const users = [];
  for (const { hash, ...user } of stored) {
    const password = DEMO_PASSWORDS.get(user.email);
    if (password ? await matchesPassword(password, hash) : hash === null) users.push(user);
  }
  const clients = await db.rows<{ id: string }>(
    `SELECT client_id AS id FROM client_secrets
     WHERE client_id = ANY ($1) AND hash = ANY ($2) AND expires_at IS NULL
     UNION SELECT id FROM clients WHERE id = $3 AND redirect_uris = ARRAY[$4] ORDER BY id`,
    [
      [...DEMO_SECRETS.keys()],
      [...DEMO_SECRETS.values()].map(hashSecret),
      DEMO_APP.id,
      DEMO_APP.redirectUri,
    ],
  );
  return { users, clientIds: clients.map(({ id }) => id) };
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
