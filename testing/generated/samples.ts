import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Api } from '../api.ts';
import type { TestApp } from '../app.ts';
import type { TestMember, TestUser } from '../fixtures.ts';
import { ourSamples } from './our-samples.ts';

// What features tell the generated tests, each in a file test/features/<name>.samples.ts.

/** An organization that the generated tests have made. */
export interface Tenant {
  id: string;
  slug: string;
  name: string;
  app: TestApp;
  owner: TestMember;
  /** An invited user, with an account token. */
  guest: TestUser & { api: Api };
  /** The id of the thing that a name such as `ticket` or `deleteTicket` speaks of. */
  idFor: (...names: string[]) => string;
}

type Sample = (tenant: Tenant) => unknown;

/** The exports of a samples file. */
export interface Samples {
  /** Valid values, by `argument` or by `field.argument`. */
  samples?: Record<string, Sample>;
  /** Optional inputs, as `field.argument`, without which the call is refused. */
  alwaysGiven?: string[];
  /** Gives a new tenant something that the tests cannot make up. */
  seed?: (tenant: Tenant) => Promise<unknown>;
  /** Tables in which a made-up row would do harm. */
  leaveEmpty?: string[];
  /** Fields, as `Type.field`, that show other organizations' rows on purpose. */
  acrossTenants?: string[];
  /** Fields, as `Type.field`, that take or count restricted rows on purpose. */
  unrestricted?: string[];
}

const FOLDER = 'test/features';

const files = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }) : [];
const modules = [...ourSamples];
for (const file of files.filter((name) => name.endsWith('.samples.ts'))) {
  modules.push((await import(pathToFileURL(join(FOLDER, file)).href)) as Samples);
}

export const samples = Object.fromEntries(
  modules.flatMap((module) => Object.entries(module.samples ?? {})),
);
export const alwaysGiven = modules.flatMap((module) => module.alwaysGiven ?? []);
export const seeds = modules.flatMap((module) => module.seed ?? []);
export const leftEmpty = modules.flatMap((module) => module.leaveEmpty ?? []);
export const acrossTenants = modules.flatMap((module) => module.acrossTenants ?? []);
export const unrestricted = modules.flatMap((module) => module.unrestricted ?? []);
