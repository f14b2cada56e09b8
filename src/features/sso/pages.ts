import { form, html, textsFor, type MethodVisit, type SignInVisit } from '../../platform/index.ts';
import { texts } from './texts.ts';

export function addressPage(visit: MethodVisit) {
  const all = textsFor(visit);
  const t = texts(all);
  const field = {
    name: 'email',
    label: all.fields.email,
    type: 'email',
    autocomplete: 'username',
    value: visit.email,
  } as const;
  return {
    title: t.title,
    body: html`<p>${t.intro}</p>
      ${form(visit, { action: visit.path, fields: [field], submit: all.continue })}`,
  };
}

const STATUS = {
  unknown: 404,
  expired: 400,
  failed: 400,
  denied: 400,
  outside: 403,
  removed: 403,
  full: 403,
  suspended: 403,
};

export function problemPage(visit: MethodVisit, problem: keyof typeof STATUS, cause?: string) {
  const t = texts(textsFor(visit));
  visit.reply.code(STATUS[problem]);
  return {
    title: t.failed,
    body: html`<p class="problem" role="alert">${t.problems[problem]}</p>
      ${cause && html`<p>${t.forAdministrator} <code lang="en">${cause}</code></p>`}
      ${problem !== 'unknown' && html`<a class="button" href="${visit.path}">${t.tryAgain}</a>`}`,
  };
}

export function switchPage(visit: SignInVisit, emails: { from: string; to: string }) {
  const all = textsFor(visit);
  const t = texts(all);
  return {
    title: t.switchTitle,
    body: html`<p>${t.switchIntro(emails)}</p>
      ${form(visit, { action: visit.path, submit: all.signIn.continueAs(emails.to) })}`,
  };
}
