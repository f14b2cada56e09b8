import type { FastifyInstance } from 'fastify';
import { createOriginCheck } from '../features/clients/browser-origins.ts';
import { ensureDemoData } from '../features/import/demo-data.ts';
import { guardAgainstDemoData } from '../features/import/demo-leftovers.ts';
import { storeDeclaredRoles } from '../features/operator/template-roles.service.ts';
import { Keyring } from '../issuer/keys/keyring.ts';
import { ensureSigningKey } from '../issuer/keys/signing-keys.ts';
import { issuerRoutes } from '../issuer/routes.ts';
import { collectAnsweredRefreshes } from '../issuer/storage/answered-refreshes.ts';
import { createAuthenticator } from '../platform/auth/authenticate.ts';
import { type Platform } from '../platform/context.ts';
import { startApollo } from '../platform/graphql-server/execution/apollo.ts';
import { markRequests } from '../platform/graphql-server/execution/stray-errors.ts';
import { createQueryLimits } from '../platform/graphql-server/limits/query-limits.ts';
import { executeWith, graphqlRoutes } from '../platform/graphql-server/transport/routes.ts';
import { allowOrigins } from '../platform/http/cors.ts';
import { featureRoutes } from '../platform/http/feature-routes.ts';
import { limitBadTokens } from '../platform/http/limit-bad-tokens.ts';
import { resourceRoutes } from '../platform/http/resource-routes.ts';
import { createServer, drain, listen } from '../platform/http/server.ts';
import { startWorker } from '../platform/jobs/worker.ts';
import { mailboxRoutes } from '../platform/mail/mailbox.ts';
import { assetRoutes } from '../platform/pages/assets.ts';
import { answerUnknownAddress } from '../platform/pages/not-found.ts';
import type { Teardown } from '../platform/runtime/teardown.ts';
import { playgroundRoutes, registerPlaygroundClient } from './playground.ts';
import { oneInstanceAtATime } from './open-app.ts';

/** Serves the API, the issuer and the hosted pages. Returns the demo data, if there is any. */
export async function serveApp(platform: Platform, teardown: Teardown) {
  const { config, database } = platform;
  const schema = platform.schema();

  await oneInstanceAtATime(platform, ensureSigningKey);
  if (!config.isLocalDevelopment) await oneInstanceAtATime(platform, guardAgainstDemoData);
  const keyring = await Keyring.follow(platform, teardown);
  const answeredRefreshes = collectAnsweredRefreshes(platform, teardown);

  if (config.WORKER) await startWorker(platform, teardown);

  const server = await createServer(platform, answerUnknownAddress(platform));
  teardown.add(() => drain(server));
  markRequests(server);
  await server.register(assetRoutes);
  await server.register(issuerRoutes, { ...platform, keyring, answeredRefreshes });
  await server.register(async (api) => {
    const authenticate = limitBadTokens(config.RATE_LIMIT, createAuthenticator(platform, keyring));
    const checkLimits = createQueryLimits(config, schema);
    await allowOrigins(api, createOriginCheck(database.acrossTenants));
    const apollo = await startApollo(platform, schema);
    const graphql = { platform, schema, authenticate, checkLimits, apollo };
    await api.register(graphqlRoutes, graphql);
    await api.register(featureRoutes, { platform, authenticate });
    await api.register(resourceRoutes, { platform, authenticate, execute: executeWith(graphql) });
  });
  const demo = config.isLocalDevelopment ? await addDevelopmentTools(server, platform) : undefined;
  await listen(server, config);
  return demo;
}

function addDevelopmentTools(server: FastifyInstance, platform: Platform) {
  mailboxRoutes(server, platform);
  playgroundRoutes(server, platform.config.PUBLIC_URL);
  return oneInstanceAtATime(platform, async (ctx) => {
    const demo = await ensureDemoData(ctx);
    // The demo data adds permissions to the template's roles.
    await storeDeclaredRoles(ctx);
    await registerPlaygroundClient(ctx);
    return demo;
  });
}
