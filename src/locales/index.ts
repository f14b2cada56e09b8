import { de } from './de.ts';
import { en } from './en.ts';

export type { Texts } from './en.ts';

/** The languages of the hosted pages and the mails. The first is the default. */
export const catalogues = [en, de] as const;
