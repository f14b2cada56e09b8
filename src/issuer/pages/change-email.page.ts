import { changeEmail } from '../../features/accounts/email-change.service.ts';
import { organizationsAtStake } from '../../features/members/address-change.ts';
import { texts } from '../../features/members/texts.ts';
import { hashSecret } from '../../platform/index.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { notice } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { provingPasswordField } from './fields.ts';
import { asProvenUser, linksBelowPassword } from './identity.ts';
import { deadLinkPage, readerOfLink } from './mailed-links.ts';
import type { PageSetup } from './sign-in-flow.ts';
import { provenUser } from './visitor.ts';

/** The link may have gone to a stranger, who is shown neither the present address nor any organization's name. */
export function changeEmailPage(setup: PageSetup): FormPage {
  const { platform } = setup;

  async function stakeOf(visit: Visit, user: { id: string; mailedTo: string }) {
    const reader = { platform, acrossTenants: platform.database.acrossTenants };
    const all = await organizationsAtStake(reader, user.id, user.mailedTo);
    return {
      count: all.length,
      names: new Intl.ListFormat(textsFor(visit).language).format(all.map(({ name }) => name)),
      digest: hashSecret(all.map(({ id }) => id).join()),
    };
  }

  async function show(visit: Visit) {
    const user = await readerOfLink(platform, visit, 'change-email');
    if (!user) return deadLinkPage(visit, 'change-email');
    const t = textsFor(visit);
    const own = texts(t);
    const needsPassword = provenUser(visit)?.id !== user.id;
    const { count, names, digest } = await stakeOf(visit, user);
    const warning = needsPassword ? own.unnamed(count) : own.named(names);
    return {
      title: t.changeEmail.title,
      body: html`<p>
          ${t.changeEmail.intro(user.mailedTo)} ${needsPassword && t.verify.whyPassword}
        </p>
        ${count > 0 && html`<p class="problem">${warning} ${own.wayOut}</p>`}
        ${form(visit, {
          action: '/change-email',
          hidden: { token: visit.value('token'), warnedOf: digest },
          fields: needsPassword ? [provingPasswordField(t)] : [],
          submit: count > 0 ? own.submit : t.changeEmail.submit,
        })}
        ${needsPassword && (await linksBelowPassword(setup, visit))}`,
    };
  }

  return {
    path: '/change-email',
    allowsBack: true,
    show,
    async submit(visit) {
      const user = await readerOfLink(platform, visit, 'change-email');
      if (!user) return deadLinkPage(visit, 'change-email');
      const { count, names, digest } = await stakeOf(visit, user);
      // An organization may have changed its rules while the page was open.
      if (count > 0 && visit.value('warnedOf') !== digest) return show(visit);
      await asProvenUser(setup, visit, user, (ctx) => changeEmail(ctx, visit.value('token')), {
        skipsSteps: true,
      });
      const t = textsFor(visit);
      const next = t.changeEmail.next(user.mailedTo);
      return notice(t.changeEmail.done, count > 0 ? `${next} ${texts(t).left(names)}` : next);
    },
  };
}
