import { defineTexts } from '../../platform/index.ts';

/** For the page that confirms a new address. */
export const texts = defineTexts(
  {
    unnamed: (count: number) =>
      count === 1
        ? 'With this address you leave one of your organizations, which does not allow it.'
        : `With this address you leave ${count} of your organizations, which do not allow it.`,
    named: (names: string) => `With this address you lose your membership of ${names}.`,
    wayOut: 'To stay a member, keep your present address, and close this page.',
    submit: 'Leave, and change address',
    left: (names: string) => `You have left ${names}.`,
  },
  {
    // Model-translated. No native speaker has checked it.
    de: {
      unnamed: (count) =>
        count === 1
          ? 'Mit dieser Adresse verlassen Sie eine Ihrer Organisationen, die sie nicht zulässt.'
          : `Mit dieser Adresse verlassen Sie ${count} Ihrer Organisationen, die sie nicht zulassen.`,
      named: (names) => `Mit dieser Adresse verlieren Sie Ihre Mitgliedschaft bei ${names}.`,
      wayOut: 'Um Mitglied zu bleiben, behalten Sie Ihre Adresse und schließen Sie diese Seite.',
      submit: 'Verlassen und Adresse ändern',
      left: (names) => `Sie haben ${names} verlassen.`,
    },
  },
);
