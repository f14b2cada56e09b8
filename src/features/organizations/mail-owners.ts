import type { Texts } from '../../locales/index.ts';
import { AppError, queueMail, SharedLimit, textsIn, type Context } from '../../platform/index.ts';
import { DAY } from '../../platform/runtime/seconds.ts';
import { OWNERS } from './deleted.queries.ts';
import { texts } from './texts.ts';

type Notice = (
  own: ReturnType<typeof texts>,
  t: Texts,
) => { subject: string; message: string; footnote: string };

// An unverified address may be someone else's, and its account can create and delete without end.
const toUnverified = new SharedLimit({ of: 'notices to an owner', points: 10, seconds: DAY });

export async function mailOwners(ctx: Context, organizationId: string, notice: Notice) {
  const { APP_URL, PUBLIC_URL } = ctx.platform.config;
  const owners = await ctx.acrossTenants.rows<{ to: string; locale: string; isVerified: boolean }>(
    `SELECT email AS to, locale, email_verified AS "isVerified"
     FROM ${OWNERS} JOIN users ON id = user_id WHERE organization_id = $1 ORDER BY email`,
    [organizationId],
  );
  for (const { to, locale, isVerified } of owners) {
    if (!isVerified && !(await mayMailUnverified(ctx, to))) continue;
    const t = textsIn({ locale });
    const action = { label: t.notices.last.label, url: APP_URL ?? `${PUBLIC_URL}/` };
    await queueMail(ctx, { ...notice(texts(t), t), to, action, language: t.language });
  }
}

const mayMailUnverified = (ctx: Context, address: string) =>
  toUnverified.charge(ctx, address).then(
    () => true,
    (error: unknown) => {
      if (error instanceof AppError && error.code === 'RATE_LIMITED') return false;
      throw error;
    },
  );
