import { storeDeclaredRoles } from '../features/operator/template-roles.service.ts';
import { storeDeclaredPermissions } from '../features/roles/template.service.ts';
import { assertKeysOpen } from '../issuer/keys/signing-keys.ts';
import { inTransaction, SYSTEM, type Context, type Platform } from '../platform/context.ts';
import { lock } from '../platform/db/locks.ts';
import { catalogueOf, type Feature } from '../platform/feature.ts';
import { createLogger, type Logger } from '../platform/runtime/logger.ts';
import type { Teardown } from '../platform/runtime/teardown.ts';
import { reencrypt } from '../platform/secrets/reencrypt.ts';
import type { Config } from '../platform/settings/parse-config.ts';
import { checkFeatures } from '../platform/startup/check-features.ts';
import { openPlatform } from '../platform/startup/open-platform.ts';

/** Everything short of serving: a migrated database with its template. */
export async function openApp(
  config: Config,
  teardown: Teardown,
  { features, logger = createLogger(config) }: { features: Feature[]; logger?: Logger },
): Promise<Platform> {
  const catalogue = catalogueOf(features);
  checkFeatures(catalogue);
  const platform = await openPlatform({ config, catalogue, logger }, teardown);
  await oneInstanceAtATime(platform, async (ctx) => {
    await assertKeysOpen(ctx);
    await reencrypt(ctx);
    await storeDeclaredPermissions(ctx);
    await storeDeclaredRoles(ctx);
  });
  return platform;
}

export function oneInstanceAtATime<Result>(
  platform: Platform,
  work: (ctx: Context) => Promise<Result>,
) {
  return inTransaction(platform, { author: SYSTEM, withoutTimeouts: true }, async (ctx) => {
    await lock(ctx.acrossTenants, ['start-up']);
    return work(ctx);
  });
}
