import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Authenticate } from '../auth/authenticate.ts';
import { refuseReadOnly, refuseSupportAccess, requireOrgScope } from '../auth/guards.ts';
import type { Platform } from '../context.ts';
import { workWith } from '../db/work-scope.ts';
import { unauthenticated } from '../errors.ts';
import { RequestContext } from '../graphql/request-context.ts';
import { takeTurn } from '../runtime/turns.ts';
import { Download, sendFile } from './download.ts';
import { assertNoGuardedEntity } from './guarded-entities.ts';
import { callerLimit, callerOf } from './rate-limit.ts';
import {
  asRouteRequest,
  keepRawBodies,
  leaveBodiesUnread,
  takesUpload,
  withUpload,
} from './route-body.ts';
import { describeError } from './route-errors.ts';
import type { GuardedRoute, Route, RouteRequest } from './route.ts';

/** Serves the `routes` of all features. */
export async function featureRoutes(
  server: FastifyInstance,
  { platform, authenticate }: { platform: Platform; authenticate: Authenticate },
): Promise<void> {
  const charge = callerLimit(platform.config.RATE_LIMIT);
  const { routes } = platform.catalogue;

  keepRawBodies(server);
  for (const route of routes) if (!takesUpload(route)) serve(server, route);
  await server.register((scope, _options, done) => {
    leaveBodiesUnread(scope);
    for (const route of routes) if (takesUpload(route)) serve(scope, route);
    done();
  });

  function serve(scope: FastifyInstance, route: Route): void {
    const identify = 'permissions' in route ? undefined : route.identify;
    scope.route({
      method: route.method,
      url: route.path,
      errorHandler(error, request, reply) {
        const body = describeError(error, request, reply);
        void reply.send(route.formatError?.(body, reply) ?? body);
      },
      ...(identify && {
        async onRequest(request) {
          request.caller = await identify(platform, request as RouteRequest);
        },
      }),
      async handler(plain, reply) {
        const request = asRouteRequest(plain);
        const { authorization, 'organization-id': organizationId } = request.headers;
        const actor =
          'permissions' in route
            ? await authenticate({ authorization, organizationId, ip: request.ip })
            : undefined;
        const caller = actor ?? request.caller;
        const party = { id: callerOf(caller, request.ip), organizationId: caller?.organizationId };
        request.logAs = { actor: caller?.id, organization: caller?.organizationId };
        await charge(caller, request.ip);
        await takeTurn(party.id, 0);

        reply.header('cache-control', 'no-store');
        const newContext = () => new RequestContext(platform, actor, request);
        const handle = async () =>
          'permissions' in route
            ? runGuarded(route, newContext(), request, reply)
            : checked(platform, await route.handle(platform, request, reply));
        if (takesUpload(route)) {
          if ('permissions' in route) await checkAhead(route, newContext());
          else if (identify && !caller) throw unauthenticated('Send a valid token.');
        }
        const body = await (takesUpload(route)
          ? withUpload({ platform, route, party }, request, handle)
          : handle());
        if (reply.sent) return reply;
        if (body instanceof Download) {
          await sendFile(reply, body.file, party);
          return reply;
        }
        if (body === undefined && reply.statusCode === 200) reply.code(204);
        return reply.send(body);
      },
    });
  }
}

function guard(route: GuardedRoute, ctx: RequestContext): void {
  requireOrgScope(
    ctx,
    route.permissions.map(({ name }) => name),
  );
  if (route.changesAccess) refuseSupportAccess(ctx);
}

/** In a transaction of its own, so that none is open while the body arrives. */
async function checkAhead(route: GuardedRoute, ctx: RequestContext): Promise<void> {
  try {
    ctx.open();
    await ctx.checkAccess();
    refuseReadOnly(ctx);
    guard(route, ctx);
  } finally {
    await ctx.finish();
  }
}

async function runGuarded(
  route: GuardedRoute,
  ctx: RequestContext,
  request: RouteRequest,
  reply: FastifyReply,
) {
  function handle() {
    guard(route, ctx);
    return workWith(ctx, async () =>
      checked(ctx.platform, await route.handle(ctx, request, reply)),
    );
  }
  try {
    if (route.method !== 'GET') {
      return await ctx.mutate(route.changesAccess ? 'changes-access' : 'in-organization', handle);
    }
    ctx.open();
    await ctx.checkAccess();
    return await handle();
  } finally {
    await ctx.finish();
  }
}

function checked(platform: Platform, body: unknown): unknown {
  assertNoGuardedEntity(platform.schema(), body);
  return body;
}
