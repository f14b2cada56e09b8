import { brand, defineTexts } from '../../platform/index.ts';

const en = {
  title: 'Connect an app',
  asks: (email: string) => `asks to work in ${brand.name} as you, ${email}.`,
  returnsTo: 'You will be sent back to',
  caution:
    'An app can call itself anything. Go on only if you have just started this, and trust it.',
  organization: 'Organization',
  choose: 'Choose one',
  permissions: 'What it may do there',
  always:
    "It always sees your name and email address, and the organization's basic details. It can never do more than you can.",
  allow: 'Allow',
  addSecondFactor: 'Add a second factor',
  otherOrganization: 'Choose another organization',
  signInAgain: 'Sign in again, or as someone else',
  noOrganization: 'You are in no organization yet, so there is nothing to connect it to.',
  problems: {
    choose: 'Choose one of your organizations.',
    turnedOff: 'This organization has turned off outside apps.',
    tooMany: 'You have too many apps in this organization. Disconnect one first.',
    signInAgain:
      'This organization asks more of your sign-in, such as its single sign-on. Sign in again in that way.',
    needsSecondFactor:
      'This organization requires a second factor. Add one, and you come back here.',
  },
};

export type Problems = typeof en.problems;

export const texts = defineTexts(en, {
  // Model-translated. No native speaker has checked it.
  de: {
    title: 'App verbinden',
    asks: (email) => `möchte in ${brand.name} in Ihrem Namen arbeiten, als ${email}.`,
    returnsTo: 'Danach geht es zurück zu',
    caution:
      'Eine App kann sich beliebig nennen. Fahren Sie nur fort, wenn Sie dies gerade selbst begonnen haben und ihr vertrauen.',
    organization: 'Organisation',
    choose: 'Bitte wählen',
    permissions: 'Was sie dort darf',
    always:
      'Sie sieht immer Ihren Namen, Ihre E-Mail-Adresse und die Grunddaten der Organisation. Sie kann nie mehr als Sie selbst.',
    allow: 'Erlauben',
    addSecondFactor: 'Zweiten Faktor hinzufügen',
    otherOrganization: 'Andere Organisation wählen',
    signInAgain: 'Erneut oder als jemand anderes anmelden',
    noOrganization: 'Sie gehören noch keiner Organisation an, mit der sie sich verbinden ließe.',
    problems: {
      choose: 'Wählen Sie eine Ihrer Organisationen.',
      turnedOff: 'Diese Organisation hat fremde Apps ausgeschaltet.',
      tooMany: 'Sie haben in dieser Organisation zu viele Apps. Trennen Sie zuerst eine.',
      signInAgain:
        'Diese Organisation verlangt mehr von Ihrer Anmeldung, etwa ihr Single Sign-on. Melden Sie sich erneut auf diese Weise an.',
      needsSecondFactor:
        'Diese Organisation verlangt einen zweiten Faktor. Fügen Sie einen hinzu, danach geht es hier weiter.',
    },
  },
});
