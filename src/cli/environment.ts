import { existsSync } from 'node:fs';
import { parse } from 'dotenv';
import { loadConfig, type Config } from '../config.ts';
import { readTextFile } from '../platform/text-file.ts';

/** The settings from the environment, and under them those from ./.env. */
export async function readConfig(): Promise<Config> {
  const fromFile = existsSync('.env') ? parse(await readTextFile('.env')) : {};
  return loadConfig({ ...fromFile, ...process.env });
}
