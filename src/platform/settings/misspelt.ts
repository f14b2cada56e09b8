import type { Environment } from './settings.ts';

/** Warns of each name that is no setting, but nearly is one. */
export function misspeltAmong(given: Environment, inFile: Environment, known: string[]): string[] {
  return Object.keys(given).flatMap((name) => {
    // API_URL and API_SECRET are common, and one letter away from ours. So is a numbered spare.
    if (known.includes(name) || /^API_|\d$/.test(name)) return [];
    const isInFile = name in inFile;
    const [nearest] = known
      .map((setting) => ({ setting, slips: distance(lettersOf(name), lettersOf(setting)) }))
      .filter(({ setting, slips }) => slips <= slipsAllowed(setting, isInFile))
      .sort((one, other) => one.slips - other.slips);
    if (!nearest) return [];
    const where = isInFile ? ' in .env' : '';
    return `Warning: ${name}${where} is not a setting. Did you mean ${nearest.setting}?`;
  });
}

/** The environment is full of other programs' names, so a name there must be closer. */
function slipsAllowed({ length }: string, isInFile: boolean): number {
  if (isInFile) return length >= 12 ? 2 : 1;
  return length >= 7 ? 1 : -1;
}

const lettersOf = (name: string) => name.toUpperCase().replace(/[^A-Z\d]/g, '');

/** How many letters were added, left out, replaced or swapped. It stops counting above `most`. */
function distance(one: string, other: string, most = 2): number {
  if (one === other) return 0;
  if (most === 0) return 1;
  if (one[0] === other[0]) return distance(one.slice(1), other.slice(1), most);
  const after = (own: number, others: number) =>
    1 + distance(one.slice(own), other.slice(others), most - 1);
  const isSwap = one[0] === other[1] && one[1] === other[0];
  return Math.min(after(1, 0), after(0, 1), after(1, 1), isSwap ? after(2, 2) : Infinity);
}
