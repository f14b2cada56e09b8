import type { Texts } from '../../locales/index.ts';
import { queueMail, textsIn, type Context } from '../../platform/index.ts';
import type { Addressee } from './account-links.ts';
import { User } from './user.entity.ts';

type Notice = (t: Texts) => { subject: string; message: string };

/** Tells a user of a change to their credentials, and what to do if it was not theirs. */
export async function notify(ctx: Context, userId: string, notice: Notice): Promise<void> {
  const { email: to, locale } = await ctx.acrossTenants.findOneByOrFail(User, { id: userId });
  const t = textsIn({ locale });
  const { label, footnote } = t.notices;
  const action = { label, url: `${ctx.platform.config.PUBLIC_URL}/forgot-password` };
  await queueMail(ctx, { ...notice(t), to, action, footnote, language: t.language });
}

/** To an address that no longer leads to the account, where a reset would not help. */
export async function notifyLast(ctx: Context, user: Addressee, notice: Notice): Promise<void> {
  const { APP_URL, PUBLIC_URL } = ctx.platform.config;
  const t = textsIn({ locale: user.locale });
  const { label, footnote } = t.notices.last;
  const action = { label, url: APP_URL ?? `${PUBLIC_URL}/` };
  await queueMail(ctx, { ...notice(t), to: user.email, action, footnote, language: t.language });
}
