import {
  enqueue,
  inTransaction,
  queueMail,
  SYSTEM,
  textsIn,
  type Context,
  type Job,
} from '../../platform/index.ts';
import { MINUTES, recipientOf, type Code } from './codes.ts';
import { texts } from './texts.ts';

/** With what the browser that asked has said of its language. */
type Order = Code & { uiLocales?: string; acceptLanguage?: string };

/** Queued for every address, so that the page takes as long for one that has no account. */
export const mailCodeJob: Job<{ encryptedOrder: string }> = {
  name: 'mail_sign_in_code',
  concurrency: 2,
  maxAttempts: 5,
  async run(platform, { encryptedOrder }) {
    const order = JSON.parse(await platform.vault.decrypt(encryptedOrder)) as Order;
    await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
      const recipient = await recipientOf(ctx, order);
      if (!recipient) return;
      const t = textsIn({ ...order, locale: recipient.locale });
      const mail = texts(t).mail(order.code, MINUTES);
      await queueMail(ctx, { ...mail, to: order.email, language: t.language });
    });
  },
};

export async function mailCode(ctx: Context, order: Order): Promise<void> {
  const encryptedOrder = await ctx.platform.vault.encrypt(JSON.stringify(order));
  await enqueue(ctx, mailCodeJob, [{ payload: { encryptedOrder } }]);
}
