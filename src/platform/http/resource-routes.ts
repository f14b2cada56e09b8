import type { FastifyInstance, FastifyReply } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import type { Actor } from '../auth/actor.ts';
import type { Authenticate } from '../auth/authenticate.ts';
import { requireOrgScope } from '../auth/guards.ts';
import type { Platform } from '../context.ts';
import { RequestContext } from '../graphql/request-context.ts';
import { callerLimit } from './rate-limit.ts';
import { asRouteRequest, keepRawBodies } from './route-body.ts';
import { describeError } from './route-errors.ts';
import type { Operation } from './route.ts';

export type Execute = (
  actor: Actor,
  reply: FastifyReply,
  operation: Operation,
) => Promise<FormattedExecutionResult>;

interface Setup {
  platform: Platform;
  authenticate: Authenticate;
  execute: Execute;
}

const METADATA = '/.well-known/oauth-protected-resource';

export const isResourceUrl = ({ catalogue, config }: Platform, url: string) =>
  catalogue.resources.some(({ path }) => config.PUBLIC_URL + path === url);

/** Serves the `resources` of all features, each with its metadata. */
// eslint-disable-next-line @typescript-eslint/require-await -- Fastify catches only an async plugin's errors
export async function resourceRoutes(
  server: FastifyInstance,
  { platform, authenticate, execute }: Setup,
): Promise<void> {
  const { config, catalogue } = platform;
  const charge = callerLimit(config.RATE_LIMIT);
  keepRawBodies(server);

  for (const route of catalogue.resources) {
    const resource = config.PUBLIC_URL + route.path;
    const metadataUrl = config.PUBLIC_URL + METADATA + route.path;
    const metadata = {
      resource,
      authorization_servers: [config.issuerUrl],
      scopes_supported: route.scopes(platform),
      bearer_methods_supported: ['header'],
    };
    server.get(METADATA + route.path, () => metadata);

    server.route({
      // A client finds out how to sign in from the refusal of any request.
      method: ['GET', 'POST', 'DELETE'],
      url: route.path,
      errorHandler(error, request, reply) {
        const body = describeError(error, request, reply);
        if (reply.statusCode === 401) {
          const fault = request.headers.authorization ? 'error="invalid_token", ' : '';
          reply.header('www-authenticate', `Bearer ${fault}resource_metadata="${metadataUrl}"`);
        }
        void reply.send(route.formatError?.(body, reply) ?? body);
      },
      async handler(request, reply) {
        const { ip, headers } = request;
        const given = await authenticate({ authorization: headers.authorization, ip, resource });
        request.logAs = { actor: given?.id, organization: given?.organizationId };
        await charge(given, ip);
        async function read<Result>(work: (ctx: RequestContext) => Result | Promise<Result>) {
          const ctx = new RequestContext(platform, given, request);
          ctx.open();
          try {
            await ctx.checkAccess();
            requireOrgScope(ctx, []);
            return await work(ctx);
          } finally {
            await ctx.finish();
          }
        }
        const { actor, access } = await read(({ caller, access }) => ({ actor: caller, access }));
        const call = { platform, actor, access, metadataUrl, read };
        reply.header('cache-control', 'no-store');
        const body = await route.handle(
          { ...call, execute: (operation) => execute(actor, reply, operation) },
          asRouteRequest(request),
          reply,
        );
        return reply.sent ? reply : reply.send(body);
      },
    });
  }
}
