import {
  badInput,
  form,
  html,
  inTransaction,
  notice,
  type FormPage,
  type Platform,
} from '../../platform/index.ts';
import { linkWithToken } from '../../platform/mail/send-mail.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { addresseeOf } from '../accounts/account-links.ts';
import { disown, keep, listHeld } from './hold.service.ts';
import type { HeldOrganization } from './hold.types.ts';

const PATH = '/held-organizations';
const DONE = 'Go back to the app, and sign in.';

/** Asks about one organization at a time, until none is left. */
export function holdPage(platform: Platform): FormPage {
  const db = platform.database.acrossTenants;
  const userOf = ({ value }: Visit) => addresseeOf(db, value('token'), 'held-organizations');

  async function show(visit: Visit) {
    const [held] = await listHeld(db, (await userOf(visit)).id);
    if (!held) return notice('Nothing is left to decide', DONE);
    return { title: 'Is this organization yours?', body: question(visit, held) };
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
      const title =
        decide === keep ? 'The organization is open again' : 'You have left the organization';
      if ((await listHeld(db, id)).length === 0) return notice(title, DONE);
      const next = linkWithToken(platform.config.PUBLIC_URL + PATH, visit.value('token'));
      return { title, body: html`<p class="links"><a href="${next}">See the next one</a></p>` };
    },
  };
}

function question(visit: Visit, held: HeldOrganization) {
  const button = (choice: string, submit: string, problem?: Visit['problem']) =>
    form(
      { ...visit, problem },
      { action: PATH, hidden: { token: visit.value('token'), id: held.id, choice }, submit },
    );
  return html`<p>
      <strong>${held.name}</strong> was created on
      ${held.createdAt.toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' })}, before
      your address was verified. Someone else may have done that. Nobody can use it until you
      choose.
    </p>
    <p>
      If you keep it, its other members (${String(held.otherMemberCount)}), machine clients
      (${String(held.machineClientCount)}) and integrations get their access back.
    </p>
    ${button('keep', 'I created it: keep it', visit.problem)}
    <p>
      If it is not yours, you leave it. Unless it has another owner, it is deleted with all its
      data.
    </p>
    ${button('disown', 'It is not mine')}`;
}
