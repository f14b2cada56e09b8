import { z } from 'zod';
import {
  badInput,
  guardedFetch,
  name,
  parseInput,
  type AppMetadata,
  type Context,
  type SelfRegistration,
} from '../../platform/index.ts';
import { misfits, redirectUris } from '../clients/index.ts';
import { returnHost } from './return-host.ts';
import { appSettings } from './settings.ts';

const MOST_UNUSED = 10_000;
const MOST_CHARACTERS = 2_000;

const rules = z.object({
  client_name: name.nullish(),
  redirect_uris: redirectUris
    .refine((uris) => uris.length > 0, 'must have at least one entry')
    .refine(
      (uris) => uris.join().length <= MOST_CHARACTERS,
      `must be at most ${MOST_CHARACTERS} characters together`,
    ),
});

function vet(given: unknown): AppMetadata {
  const { client_name, redirect_uris } = parseInput(rules, given);
  const [[, problem] = []] = misfits('native', { redirectUris: redirect_uris });
  if (problem) throw badInput('redirect_uris', problem);
  // Desktop apps often say "web" or nothing, and only a native one may have any port or its own scheme.
  const isWeb = redirect_uris.every((uri) => uri.startsWith('https:'));
  return {
    client_name: client_name ?? returnHost(redirect_uris[0] ?? '').slice(0, 100),
    redirect_uris,
    application_type: isWeb ? 'web' : 'native',
  };
}

export const selfRegistration: SelfRegistration = {
  isOn: (platform) => appSettings.of(platform).OUTSIDE_APPS ?? platform.config.isLocalDevelopment,
  vet,

  // The oldest unused ones make room, so that a flood cannot close the door on everyone.
  async store({ database }, id, metadata) {
    await database.acrossTenants.rows(
      `WITH surplus AS (
         DELETE FROM tenantry_registered_apps WHERE id IN (
           SELECT id FROM tenantry_registered_apps WHERE used_at IS NULL
           ORDER BY created_at DESC OFFSET ${MOST_UNUSED - 1}
         )
       )
       INSERT INTO tenantry_registered_apps (id, metadata) VALUES ($1, $2)`,
      [id, metadata],
    );
  },

  async find({ database }, id) {
    const sql = 'SELECT metadata FROM tenantry_registered_apps WHERE id = $1';
    return (await database.acrossTenants.firstRow<{ metadata: AppMetadata }>(sql, [id]))?.metadata;
  },

  fetch(platform, url, signal) {
    const allowLoopback = appSettings.of(platform).OUTSIDE_APPS_ALLOW_LOOPBACK;
    const headers = { accept: 'application/json' };
    return guardedFetch({ allowLoopback })(url, { method: 'GET', headers, signal });
  },
};

export const noteConsent = ({ acrossTenants }: Context, appId: string) =>
  acrossTenants.rows('UPDATE tenantry_registered_apps SET used_at = now() WHERE id = $1', [appId]);

/** An app keeps its id after it is disconnected, and comes back with it. */
export const unusedRegistrations = {
  table: 'tenantry_registered_apps',
  where: `coalesce(used_at + interval '180 days', created_at + interval '1 day') < now()
    AND NOT EXISTS (SELECT FROM tenantry_delegates WHERE app_id = tenantry_registered_apps.id)`,
};
