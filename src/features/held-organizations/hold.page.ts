import {
  badInput,
  form,
  html,
  inTransaction,
  links,
  notice,
  textsFor,
  type FormPage,
  type Platform,
} from '../../platform/index.ts';
import { linkWithToken } from '../../platform/mail/send-mail.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { addressTo } from '../../platform/pages/reader.ts';
import { addresseeOf } from '../accounts/account-links.ts';
import { disown, keep, listHeld } from './hold.service.ts';
import type { HeldOrganization } from './hold.types.ts';

const PATH = '/held-organizations';

/** Asks about one organization at a time, until none is left. */
export function holdPage(platform: Platform): FormPage {
  const db = platform.database.acrossTenants;

  async function userOf(visit: Visit) {
    const user = await addresseeOf(db, visit.value('token'), 'held-organizations');
    await addressTo(platform, visit, user);
    return user;
  }

  async function show(visit: Visit) {
    const [held] = await listHeld(db, (await userOf(visit)).id);
    const t = textsFor(visit).held;
    if (!held) return notice(t.noneLeft, t.next);
    return { title: t.title, body: question(visit, held) };
  }

  return {
    path: PATH,
    show,
    async submit(visit) {
      const { id } = await userOf(visit);
      const decide = new Map(Object.entries({ keep, disown })).get(visit.value('choice'));
      if (!decide) throw badInput('choice', 'must be keep or disown');
      await inTransaction(platform, { author: { type: 'user', id } }, (ctx) =>
        decide(ctx, visit.value('id'), id),
      );
      // A page of its own, so that a second tap cannot answer for the next organization.
      const t = textsFor(visit).held;
      const title = decide === keep ? t.kept : t.disowned;
      if ((await listHeld(db, id)).length === 0) return notice(title, t.next);
      const next = linkWithToken(platform.config.PUBLIC_URL + PATH, visit.value('token'));
      return { title, body: links({ href: next, label: t.toNext }) };
    },
  };
}

function question(visit: Visit, held: HeldOrganization) {
  const button = (choice: string, submit: string, problem?: Visit['problem']) =>
    form(
      { ...visit, problem },
      { action: PATH, hidden: { token: visit.value('token'), id: held.id, choice }, submit },
    );
  const t = textsFor(visit).held;
  return html`<p>${t.intro(held.name, held.createdAt)}</p>
    <p>${t.ifKept(held.otherMemberCount, held.machineClientCount)}</p>
    ${button('keep', t.keep, visit.problem)}
    <p>${t.ifDisowned}</p>
    ${button('disown', t.disown)}`;
}
