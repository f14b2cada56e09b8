import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MigrationInterface } from 'typeorm';
import type { Feature } from '../feature.ts';

export type MigrationClass = new () => MigrationInterface;

const OURS = new URL('../../../migrations/', import.meta.url);

export const isMigrationFile = (name: string) => /^\d+-[\w-]+\.[jt]s$/.test(name);

/** The path of our folder, and of those that the features add. */
export function migrationFoldersOf(features: Feature[]): string[] {
  const folders = [OURS, ...features.flatMap(({ migrationFolders = [] }) => migrationFolders)];
  return [...new Set(folders.map((folder) => resolve(fileURLToPath(folder))))];
}

/** The paths of the migrations in those folders. Git and the compiler leave out an empty folder. */
export async function migrationFiles(features: Feature[] = []): Promise<string[]> {
  const files: string[] = [];
  for (const folder of migrationFoldersOf(features).filter((path) => existsSync(path))) {
    const names = (await readdir(folder)).filter(isMigrationFile);
    files.push(...names.map((name) => join(folder, name)));
  }
  return files;
}

/** The paths of those of our migrations that have one of these names. */
export const ourFilesNamed = async (names: string[]) =>
  (await migrationFiles()).filter((file) => names.includes(parse(file).name));

export async function classesIn(files: string[]): Promise<MigrationClass[]> {
  const classes: MigrationClass[] = [];
  for (const file of files) {
    const exported = (await import(pathToFileURL(file).href)) as Record<string, MigrationClass>;
    classes.push(...Object.values(exported));
  }
  return classes;
}

export async function tablesCreatedIn(files: string[]): Promise<string[]> {
  const sources = await Promise.all(files.map((file) => readFile(file, 'utf8')));
  return (
    sources.join('\n').match(/(?<=CREATE (UNLOGGED )?TABLE (IF NOT EXISTS )?"?)(?!IF )\w+/g) ?? []
  );
}
