import { defineTexts } from '../../platform/index.ts';

const dateIn = (language: string, date: Date) =>
  `${date.toLocaleString(language, { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' })} UTC`;

const en = {
  deleted: (name: string, until: Date) => ({
    subject: `“${name}” was deleted`,
    message: `The organization “${name}” was deleted, and nobody can reach it any more. You can restore it with all its data until ${dateIn('en', until)}. After that it is erased.`,
    footnote:
      'You get this mail because you own it. Its single sign-on is off, so if you have no password, set one with “Forgot your password?”.',
  }),
  restored: (name: string, toRedo: string[]) => ({
    subject: `“${name}” was restored`,
    message: [
      `The organization “${name}” is back, with its members and its data. Invitations that were open must be sent again.`,
      ...toRedo,
    ].join('\n\n'),
    footnote: 'You get this mail because you own it.',
  }),
  purged: (name: string) => ({
    subject: `“${name}” was erased`,
    message: `The organization “${name}” has been erased with all its data. This cannot be undone.`,
    footnote: 'You get this mail because you owned it.',
  }),
  slugTaken: (before: string, now: string) =>
    `Another organization has taken the slug “${before}”. Yours is now “${now}”, so update your links.`,
};

/** Model-translated. No native speaker has checked it. */
const de: typeof en = {
  deleted: (name, until) => ({
    subject: `„${name}“ wurde gelöscht`,
    message: `Die Organisation „${name}“ wurde gelöscht und ist für niemanden mehr erreichbar. Sie können sie bis zum ${dateIn('de', until)} mit allen Daten wiederherstellen. Danach wird sie endgültig entfernt.`,
    footnote:
      'Sie erhalten diese E-Mail, weil die Organisation Ihnen gehört. Deren Single Sign-on ist aus. Wenn Sie kein Passwort haben, legen Sie über „Passwort vergessen?“ eines fest.',
  }),
  restored: (name, toRedo) => ({
    subject: `„${name}“ wurde wiederhergestellt`,
    message: [
      `Die Organisation „${name}“ ist mit ihren Mitgliedern und Daten zurück. Einladungen, die offen waren, müssen Sie erneut senden.`,
      ...toRedo,
    ].join('\n\n'),
    footnote: 'Sie erhalten diese E-Mail, weil die Organisation Ihnen gehört.',
  }),
  purged: (name) => ({
    subject: `„${name}“ wurde endgültig entfernt`,
    message: `Die Organisation „${name}“ wurde mit allen Daten entfernt. Das lässt sich nicht rückgängig machen.`,
    footnote: 'Sie erhalten diese E-Mail, weil die Organisation Ihnen gehörte.',
  }),
  slugTaken: (before, now) =>
    `Eine andere Organisation verwendet inzwischen das Kürzel „${before}“. Ihres lautet jetzt „${now}“. Passen Sie Ihre Links an.`,
};

export const texts = defineTexts(en, { de });
