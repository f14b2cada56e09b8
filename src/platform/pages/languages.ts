import Negotiator from 'negotiator';
import { brand } from '../../brand.ts';
import { en } from '../../locales/en.ts';
import { catalogues, type Texts } from '../../locales/index.ts';
import { SetupError, type AppError } from '../errors.ts';
import { overridden, type Overrides } from '../runtime/overrides.ts';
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

export interface TextChoices {
  /** Other words, by language. A language that has no catalogue yet starts from English. */
  texts?: Record<string, Overrides<Texts>>;
  /** Those that are offered. The first is the default. */
  languages?: string[];
}

const NAME_IN_CATALOGUES = brand.name;

let offered: readonly [Texts, ...Texts[]] = catalogues;

/** For `defineApp`, once it has set the brand. */
export function chooseTexts({ texts = {}, languages }: TextChoices): void {
  const known = new Set([...catalogues.map(({ language }) => language), ...Object.keys(texts)]);
  const [first, ...others] = (languages ?? [...known]).map((language) => {
    if (!known.has(language)) throw new SetupError(`There are no texts in "${language}".`);
    const base = catalogues.find((it) => it.language === language) ?? { ...en, language };
    return overridden(rebranded(base, NAME_IN_CATALOGUES), texts[language], `texts.${language}`);
  });
  if (!first) throw new SetupError('Offer at least one language.');
  offered = [first, ...others];
}

/** Texts are loaded before the app names its brand, so the fixed ones still have the earlier name. */
function rebranded<Text>(text: Text, earlierName: string): Text {
  if (typeof text === 'string') return text.replaceAll(earlierName, () => brand.name) as Text;
  if (earlierName === brand.name || text?.constructor !== Object) return text;
  const entries = Object.entries(text).map(([key, value]) => [key, rebranded(value, earlierName)]);
  return Object.fromEntries(entries) as Text;
}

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
    .flatMap((tag) => offered.filter(({ language }) => language.toLowerCase() === tag))[0];
}

export const textsIn = (wishes: LanguageWishes): Texts => findTexts(wishes) ?? offered[0];

/** For a feature that keeps its text in its own folder. A language that it lacks gets English. */
export function defineTexts<Own>(english: Own, others: Record<string, NoInfer<Own>>) {
  const nameInTexts = brand.name;
  const byLanguage = { ...others };
  const textsOf = (language: string) => byLanguage[language] ?? english;
  return Object.assign(({ language }: Texts) => rebranded(textsOf(language), nameInTexts), {
    /** For an app that uses the feature: other words, by language. */
    reword(changes: Record<string, Overrides<Own>>): void {
      for (const [language, own] of Object.entries(changes)) {
        byLanguage[language] = overridden(textsOf(language), own, language);
      }
    },
  });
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
