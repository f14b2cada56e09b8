import { form, html, links, textsFor, type MethodVisit } from '../../platform/index.ts';
import { MINUTES } from './codes.ts';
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
      ${form(visit, { action: visit.path, fields: [field], submit: t.send })}`,
  };
}

export function codePage(visit: MethodVisit) {
  const all = textsFor(visit);
  const t = texts(all);
  const field = {
    name: 'code',
    label: t.code,
    type: 'text',
    autocomplete: 'one-time-code',
    inputMode: 'numeric',
    hint: t.codeHint(MINUTES),
  } as const;
  const hidden = { sent: 'yes', email: visit.email };
  return {
    title: t.sent,
    body: html`<p>${t.sentIf(visit.email)}</p>
      ${form(visit, { action: visit.path, hidden, fields: [field], submit: all.signIn.submit })}
      ${links({ href: visit.path, label: t.askAgain })}`,
  };
}
