import { brand, defineTexts } from '../../platform/index.ts';

const en = {
  continueWith: (provider: string) => `Continue with ${provider}`,
  failed: (provider: string) => `Could not sign in with ${provider}`,
  tryAgain: 'Try again',
  problems: {
    unavailable: (provider: string) =>
      `${provider} is unavailable, or gave an answer that we cannot use. Try again later.`,
    cancelled: (provider: string) => `The sign-in was cancelled or refused at ${provider}.`,
    expired: (provider: string) =>
      `This answer from ${provider} was already used, or is for another attempt.`,
    noAddress: (provider: string) =>
      `${provider} did not give us an email address, and an account needs one.`,
    notProved: (provider: string) =>
      `Your address already has an account here, and ${provider} has not confirmed that the address is yours. Sign in another way.`,
  },
  linked: (provider: string) => ({
    subject: `${provider} sign-in was added`,
    message: `You can now sign in to your ${brand.name} account with ${provider}. If you did not add this, remove it in the app.`,
  }),
  unlinked: (provider: string) => ({
    subject: `${provider} sign-in was removed`,
    message: `${provider} was unlinked from your ${brand.name} account.`,
  }),
};

/** Model-translated. No native speaker has checked it. */
const de: typeof en = {
  continueWith: (provider) => `Weiter mit ${provider}`,
  failed: (provider) => `Die Anmeldung mit ${provider} hat nicht geklappt`,
  tryAgain: 'Noch einmal versuchen',
  problems: {
    unavailable: (provider) =>
      `${provider} ist nicht erreichbar oder hat unbrauchbar geantwortet. Versuchen Sie es später noch einmal.`,
    cancelled: (provider) => `Die Anmeldung wurde bei ${provider} abgebrochen oder abgelehnt.`,
    expired: (provider) =>
      `Diese Antwort von ${provider} wurde schon benutzt oder gehört zu einem anderen Versuch.`,
    noAddress: (provider) =>
      `${provider} hat uns keine E-Mail-Adresse genannt, und ein Konto braucht eine.`,
    notProved: (provider) =>
      `Zu Ihrer Adresse gibt es hier schon ein Konto, und ${provider} hat nicht bestätigt, dass sie Ihnen gehört. Melden Sie sich anders an.`,
  },
  linked: (provider) => ({
    subject: `Die Anmeldung mit ${provider} wurde hinzugefügt`,
    message: `Sie können sich jetzt mit ${provider} bei ${brand.name} anmelden. Wenn Sie das nicht waren, entfernen Sie die Verknüpfung in der App.`,
  }),
  unlinked: (provider) => ({
    subject: `Die Anmeldung mit ${provider} wurde entfernt`,
    message: `${provider} ist nicht mehr mit Ihrem Konto bei ${brand.name} verknüpft.`,
  }),
};

export const texts = defineTexts(en, { de });
