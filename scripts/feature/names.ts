import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import pluralize from 'pluralize';

export type Names = ReturnType<typeof namesOf>;

/** The spellings of a feature's name. The examples are for `time-entries`. */
export function namesOf(plural: string, singular = pluralize.singular(plural)) {
  return {
    /** time-entries */
    feature: kebabCase(plural),
    /** time_entries */
    table: snakeCase(plural),
    /** timeEntries */
    many: camelCase(plural),
    /** TimeEntries */
    Many: pascalCase(plural),
    /** timeEntry */
    one: camelCase(singular),
    /** TimeEntry */
    One: pascalCase(singular),
    /** time-entry, as in time-entry.entity.ts */
    file: kebabCase(singular),
    /** time entries */
    words: kebabCase(plural).replaceAll('-', ' '),
    /** time entry */
    word: kebabCase(singular).replaceAll('-', ' '),
  };
}
