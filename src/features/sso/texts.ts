import { brand, defineTexts } from '../../platform/index.ts';

const en = {
  continueWith: 'Continue with single sign-on',
  title: 'Single sign-on',
  intro: 'Give your work address, and sign in at your organization.',
  leaving: 'Go on to your organization, and sign in there.',
  noConnection: 'This address has no single sign-on. Sign in another way.',
  failed: 'Single sign-on did not work',
  forAdministrator: 'For your administrator:',
  tryAgain: 'Try again',
  switchTitle: 'Change accounts?',
  switchIntro: ({ from, to }: { from: string; to: string }) =>
    `Single sign-on worked for ${to}. Going on signs ${from} out of the apps in this browser.`,
  problems: {
    unknown: 'This single sign-on does not exist, or no longer does.',
    expired: 'This answer was already used, or is for another attempt.',
    failed: 'Your identity provider is unavailable, or gave an answer that we cannot use.',
    denied: 'The sign-in was cancelled or refused at your identity provider.',
    outside: 'Your address is not in a domain of this organization.',
    removed:
      'You no longer have access to this organization. Its administrator can let you back in.',
    full: 'This organization has no free seat. Its administrator can make room for you.',
    suspended: 'This organization is suspended. Contact support.',
  },
  linked: (organization: string) => ({
    subject: 'Single sign-on was added',
    message: `The identity provider of “${organization}” can now sign you in to ${brand.name}, for that organization alone.`,
  }),
};

/** Model-translated. No native speaker has checked it. */
const de: typeof en = {
  continueWith: 'Weiter mit Single Sign-on',
  title: 'Single Sign-on',
  intro: 'Geben Sie Ihre dienstliche Adresse an und melden Sie sich bei Ihrer Organisation an.',
  leaving: 'Fahren Sie bei Ihrer Organisation fort und melden Sie sich dort an.',
  noConnection: 'Für diese Adresse gibt es kein Single Sign-on. Melden Sie sich anders an.',
  failed: 'Single Sign-on hat nicht geklappt',
  forAdministrator: 'Für Ihre Administration:',
  tryAgain: 'Noch einmal versuchen',
  switchTitle: 'Konto wechseln?',
  switchIntro: ({ from, to }) =>
    `Single Sign-on hat für ${to} geklappt. Wenn Sie fortfahren, wird ${from} bei den Apps in diesem Browser abgemeldet.`,
  problems: {
    unknown: 'Dieses Single Sign-on gibt es nicht oder nicht mehr.',
    expired: 'Diese Antwort wurde schon benutzt oder gehört zu einem anderen Versuch.',
    failed: 'Ihr Identitätsanbieter ist nicht erreichbar oder hat unbrauchbar geantwortet.',
    denied: 'Die Anmeldung wurde bei Ihrem Identitätsanbieter abgebrochen oder abgelehnt.',
    outside: 'Ihre Adresse gehört zu keiner Domain dieser Organisation.',
    removed:
      'Sie haben keinen Zugang mehr zu dieser Organisation. Deren Administration kann Sie wieder aufnehmen.',
    full: 'Diese Organisation hat keinen freien Platz. Deren Administration kann Platz für Sie schaffen.',
    suspended: 'Diese Organisation ist gesperrt. Wenden Sie sich an den Support.',
  },
  linked: (organization) => ({
    subject: 'Single Sign-on wurde hinzugefügt',
    message: `Der Identitätsanbieter von „${organization}“ kann Sie jetzt bei ${brand.name} anmelden, und zwar nur für diese Organisation.`,
  }),
};

export const texts = defineTexts(en, { de });
