import { findAddressee, type Purpose } from '../../features/accounts/account-links.ts';
import type { Platform } from '../../platform/context.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { html } from '../../platform/pages/html.ts';
import { links, type PageContent } from '../../platform/pages/layout.ts';
import { addressTo, textsFor } from '../../platform/pages/reader.ts';

/** Whose link the page was opened by. From here on, the page is in their language. */
export async function readerOfLink(platform: Platform, visit: Visit, purpose: Purpose) {
  const user = await findAddressee(platform.database.acrossTenants, visit.value('token'), purpose);
  if (user) await addressTo(platform, visit, user);
  return user;
}

/** Back and a double click end here too, so it does not say that anything failed. */
export function deadLinkPage(
  visit: Visit,
  purpose: Exclude<Purpose, 'held-organizations'>,
): PageContent {
  const t = textsFor(visit).deadLink;
  const isReset = purpose === 'reset-password';
  visit.reply.code(400);
  return {
    title: t.title,
    body: html`<p>${t.reason} ${t.after[purpose]}</p>
      ${isReset && links({ href: '/forgot-password', label: t.askAgain })}`,
    isEnd: true,
  };
}
