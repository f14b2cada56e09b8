import Negotiator from 'negotiator';
import { en } from '../../locales/en.ts';
import { catalogues, type Texts } from '../../locales/index.ts';
import type { AppError } from '../errors.ts';
import { MINUTE } from '../runtime/seconds.ts';

/** What is known of someone's language, in the order in which it counts. */
export interface LanguageWishes {
  /** The app's `ui_locales`: tags with spaces between them. */
  uiLocales?: string;
  /** Of their account. */
  locale?: string | null;
  acceptLanguage?: string;
}

const MAX_LENGTH = 500;

/** The catalogue for the first wish that has one. `de-CH` is content with `de`. */
export function findTexts({ uiLocales = '', locale, acceptLanguage = '' }: LanguageWishes) {
  const accepted = new Negotiator({
    headers: { 'accept-language': acceptLanguage.slice(0, MAX_LENGTH) },
  }).languages();
  const tags = [...uiLocales.slice(0, MAX_LENGTH).split(' '), locale ?? '', ...accepted].map(
    (tag) => tag.toLowerCase(),
  );
  return tags
    .flatMap((tag) => [tag, tag.split(/[-_]/)[0]])
    .flatMap((tag) => catalogues.filter(({ language }) => language.toLowerCase() === tag))[0];
}

export const textsIn = (wishes: LanguageWishes): Texts => findTexts(wishes) ?? catalogues[0];

/** For a feature that keeps its text in its own folder. A language that it lacks gets English. */
export function defineTexts<Own>(english: Own, others: Record<string, NoInfer<Own>>) {
  return ({ language }: Texts): Own => others[language] ?? english;
}

/** Errors are in English, as the API gives them. One that no catalogue has stays as it is. */
export function translateError(t: Texts, { code, message, details }: AppError): string {
  const keys = Object.keys(en.refusals) as (keyof Texts['refusals'])[];
  const key = keys.find((it) => en.refusals[it] === message);
  if (key) return t.refusals[key];
  const minutes = Math.ceil((details.retryAfter ?? 1) / MINUTE);
  if (code === 'RATE_LIMITED') return t.errors.tooMany({ message, minutes });
  return code === 'SERVICE_UNAVAILABLE' ? t.errors.unavailable({ message }) : message;
}
