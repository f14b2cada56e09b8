import { brand, defineTexts, html } from '../../platform/index.ts';

const en = {
  title: 'Sign in with a code',
  intro: 'We will mail a code to the address of your account.',
  send: 'Mail me a code',
  sent: 'Check your mail',
  sentIf: (email: string) =>
    html`If <strong>${email}</strong> has an account, a code is on its way.`,
  code: 'Code',
  codeHint: (minutes: number) => `It works only on this page, for ${minutes} minutes.`,
  wrongCode: 'That code is wrong, or no longer works. Use the newest one, or ask for another.',
  askAgain: 'Ask for a new code',
  mail: (code: string, minutes: number) => ({
    subject: 'Your sign-in code',
    message: `Enter this code to sign in to ${brand.name}:\n\n${code}`,
    footnote: `It works once, for ${minutes} minutes, on the page where you asked for it. Give it to nobody. If this was not you, ignore this mail.`,
  }),
};

/** Model-translated. No native speaker has checked it. */
const de: typeof en = {
  title: 'Mit einem Code anmelden',
  intro: 'Wir senden einen Code an die Adresse Ihres Kontos.',
  send: 'Code per E-Mail senden',
  sent: 'Sehen Sie in Ihr Postfach',
  sentIf: (email) =>
    html`Falls es zu <strong>${email}</strong> ein Konto gibt, ist ein Code unterwegs.`,
  code: 'Code',
  codeHint: (minutes) => `Er gilt nur auf dieser Seite, ${minutes} Minuten lang.`,
  wrongCode:
    'Dieser Code ist falsch oder gilt nicht mehr. Nehmen Sie den neuesten oder fordern Sie einen weiteren an.',
  askAgain: 'Neuen Code anfordern',
  mail: (code, minutes) => ({
    subject: 'Ihr Anmeldecode',
    message: `Geben Sie diesen Code ein, um sich bei ${brand.name} anzumelden:\n\n${code}`,
    footnote: `Er gilt einmal, ${minutes} Minuten lang, auf der Seite, auf der Sie ihn angefordert haben. Geben Sie ihn niemandem. Falls Sie das nicht waren, ignorieren Sie diese E-Mail.`,
  }),
};

export const texts = defineTexts(en, { de });
