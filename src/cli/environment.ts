import { existsSync } from 'node:fs';
import { parse } from 'dotenv';
import { features } from '../app.ts';
import { loadConfig, type Config } from '../config.ts';
import { readTextFile } from '../platform/runtime/text-file.ts';

/** The settings from the environment, and under them those from ./.env. */
export async function readConfig(): Promise<Config> {
  const fromFile = existsSync('.env') ? parse(await readTextFile('.env')) : {};
  return loadConfig({ ...fromFile, ...process.env }, features);
}
