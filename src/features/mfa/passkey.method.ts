import { isIP } from 'node:net';
import { inTransaction, SYSTEM, textsFor, type SignInMethod } from '../../platform/index.ts';
import { lockAccount } from '../accounts/index.ts';
import { passkeyPage, passkeyRefused } from './passkey-form.ts';
import { findPasskey, redeemPasskey, relyingParty, requestOptions } from './passkeys.ts';
import { texts } from './texts.ts';

/** A passkey alone is two factors: the device, and what unlocks it. */
export const passkeyMethod = {
  name: 'passkey',
  label: (t) => texts(t).passkey.signIn,
  // Browsers make no passkeys for an IP address.
  isOffered: (platform) => !isIP(relyingParty(platform).replace(/^\[|\]$/g, '')),

  usersAmong: (db, userIds) =>
    db.rows(
      `SELECT user_id AS "userId" FROM mfa_factors WHERE user_id = ANY ($1) AND type = 'PASSKEY'`,
      [userIds],
    ),

  async show(visit) {
    const { signIn: title, howToUse: intro, use: submit } = texts(textsFor(visit)).passkey;
    return passkeyPage(visit, { title, intro, submit, options: await requestOptions(visit) });
  },

  async submit(visit) {
    const { platform } = visit;
    const claimed = await findPasskey(platform.database.acrossTenants, visit);
    if (!claimed) throw passkeyRefused(visit);
    const { userId } = claimed;
    const proved = await inTransaction(
      platform,
      { author: SYSTEM, poolShare: userId },
      async (ctx) => {
        const login = await lockAccount(ctx.acrossTenants, userId);
        const amr = await redeemPasskey(ctx, visit, { userId, isAlone: true });
        return amr && { ...login, amr };
      },
    );
    if (proved) return proved;
    await visit.recordRefusal({ userId }, 'wrong_passkey');
    throw passkeyRefused(visit);
  },
} satisfies SignInMethod;
