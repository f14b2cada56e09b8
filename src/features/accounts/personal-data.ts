import {
  recordEvent,
  SharedLimit,
  type Context,
  type RequestContext,
} from '../../platform/index.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { userDataExported } from './events.ts';

const allowance = new SharedLimit({ of: 'exports', points: 10, seconds: HOUR });

/** What every feature knows of the caller. */
export async function exportPersonalData(ctx: RequestContext): Promise<object> {
  const { id } = ctx.caller;
  await allowance.charge(ctx, id);
  const data = {};
  for (const read of ctx.platform.catalogue.personalData) Object.assign(data, await read(ctx, id));
  await recordEvent(ctx, userDataExported, { organizationId: null, targetId: id });
  return data;
}

export async function accountData({ acrossTenants: db }: Context, userId: string) {
  return {
    account: await db.oneRow(
      `SELECT id, name, email, locale, avatar_url AS "avatarUrl", email_verified AS "emailVerified",
         is_operator AS "isOperator", created_at AS "createdAt"
       FROM users WHERE id = $1`,
      [userId],
    ),
    signIns: await db.rows(
      `SELECT c.name AS app, s.created_at AS "createdAt", s.last_used_at AS "lastUsedAt", s.user_agent AS "userAgent"
       FROM sign_ins s JOIN clients c ON c.id = s.client_id
       WHERE s.user_id = $1 ORDER BY s.id`,
      [userId],
    ),
  };
}
