import type { Feature } from '../feature.ts';
import { classesIn, ourFilesNamed, tablesCreatedIn } from './migration-files.ts';
import { optionalMigrations } from './optional-migrations.ts';

/** An optional feature whose migrations are skipped. */
export interface LeftOut {
  feature: string;
  files: string[];
  /** The names that its migrations would be recorded under. */
  names: string[];
}

/** Those that are not listed. A database that has begun a feature's migrations goes on with them. */
export async function leftOutOf(features: Feature[], executed: string[] = []): Promise<LeftOut[]> {
  const listed = features.flatMap(({ migrations = [] }) => migrations);
  const leftOut: LeftOut[] = [];
  for (const [feature, own] of Object.entries(optionalMigrations)) {
    if (own.some((name) => listed.includes(name))) continue;
    const files = await ourFilesNamed(own);
    const names = (await classesIn(files)).map(({ name }) => name);
    if (!names.some((name) => executed.includes(name))) leftOut.push({ feature, files, names });
  }
  return leftOut;
}

/** Why a migration failed: the error's own message, with PostgreSQL's code if it has one. */
export interface Reason {
  message: string;
  code?: string;
}

/** A table, a column and any other object that does not exist. */
const UNDEFINED = ['42P01', '42703', '42704'];
const DUPLICATE_TABLE = '42P07';

/**
 * The features whose tables a failed migration may have missed, as when a fork drops them: the one
 * that the error names, or all if it is about something else that does not exist.
 */
export async function missedBy(reason: Reason, leftOut: LeftOut[]): Promise<LeftOut[]> {
  const named = await namedIn(reason, leftOut);
  if (named) return [named];
  return UNDEFINED.includes(reason.code ?? '') ? leftOut : [];
}

/** Whether the migration creates a table that one of these features has. */
export const clashesWith = async (reason: Reason, features: LeftOut[]) =>
  reason.code === DUPLICATE_TABLE && (await namedIn(reason, features)) !== undefined;

async function namedIn({ message }: Reason, features: LeftOut[]): Promise<LeftOut | undefined> {
  const words = message.split(/\W+/);
  for (const feature of features) {
    const tables = await tablesCreatedIn(feature.files);
    if (tables.some((table) => words.includes(table))) return feature;
  }
  return undefined;
}
