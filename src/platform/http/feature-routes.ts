import { parse } from 'node:querystring';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Authenticate } from '../auth/authenticate.ts';
import { refuseSupportAccess, requireOrgScope } from '../auth/guards.ts';
import type { Platform } from '../context.ts';
import { asAppError } from '../db/errors.ts';
import { workWith } from '../db/work-scope.ts';
import { RequestContext } from '../graphql/request-context.ts';
import { takeTurn } from '../runtime/turns.ts';
import { clientFaultOf } from './client-fault.ts';
import { assertNoGuardedEntity } from './guarded-entities.ts';
import { jsonParser } from './json-body.ts';
import { callerLimit, callerOf } from './rate-limit.ts';
import type { GuardedRoute, RouteError, RouteRequest } from './route.ts';

const STATUS: Record<string, number> = {
  BAD_USER_INPUT: 400,
  INVITATION_INVALID: 400,
  UNAUTHENTICATED: 401,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LAST_OWNER: 409,
  RATE_LIMITED: 429,
  SERVICE_UNAVAILABLE: 503,
};

/** Serves the `routes` of all features. */
export function featureRoutes(
  server: FastifyInstance,
  { platform, authenticate }: { platform: Platform; authenticate: Authenticate },
  done: () => void,
): void {
  const charge = callerLimit(platform.config.RATE_LIMIT);
  keepRawBodies(server);

  for (const route of platform.catalogue.routes) {
    const identify = 'permissions' in route ? undefined : route.identify;
    server.route({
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
        const request = Object.assign(plain, {
          rawBody: rawBodies.get(plain) ?? Buffer.of(),
        }) as RouteRequest;
        const { authorization, 'organization-id': organizationId } = request.headers;
        const actor =
          'permissions' in route
            ? await authenticate({ authorization, organizationId, ip: request.ip })
            : undefined;
        const caller = actor ?? request.caller;
        request.logAs = { actor: caller?.id, organization: caller?.organizationId };
        await charge(caller, request.ip);
        await takeTurn(callerOf(caller, request.ip), 0);

        reply.header('cache-control', 'no-store');
        const body = await ('permissions' in route
          ? runGuarded(route, new RequestContext(platform, actor, request), request, reply)
          : checked(platform, await route.handle(platform, request, reply)));
        if (reply.sent) return reply;
        if (body === undefined && reply.statusCode === 200) reply.code(204);
        return reply.send(body);
      },
    });
  }
  done();
}

async function runGuarded(
  route: GuardedRoute,
  ctx: RequestContext,
  request: RouteRequest,
  reply: FastifyReply,
) {
  function handle() {
    requireOrgScope(
      ctx,
      route.permissions.map(({ name }) => name),
    );
    if (route.changesAccess) refuseSupportAccess(ctx);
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

const rawBodies = new WeakMap<FastifyRequest, Buffer>();

function keepRawBodies(server: FastifyInstance): void {
  const parseJson = jsonParser(server);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser<Buffer>('*', { parseAs: 'buffer' }, (request, raw, done) => {
    rawBodies.set(request, raw);
    const type = request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
    if (raw.length === 0) done(null);
    else if (/[/+]json$/.test(type)) parseJson(request, raw.toString(), done);
    else if (type === 'application/x-www-form-urlencoded') done(null, parse(raw.toString()));
    else done(null);
  });
}

/** Sets the status and the headers, and returns the body. */
function describeError(error: unknown, request: FastifyRequest, reply: FastifyReply): RouteError {
  // The handler may have chosen another type before it failed.
  reply.type('application/json; charset=utf-8').removeHeader('content-disposition');
  const refusal = asAppError(error);
  if (refusal) {
    const { code, message, details } = refusal;
    if (details.retryAfter) reply.header('retry-after', details.retryAfter);
    if (code === 'UNAUTHENTICATED')
      reply.header('www-authenticate', 'Bearer error="invalid_token"');
    reply.code(STATUS[code] ?? 403);
    return { code, message, ...details };
  }
  const fault = clientFaultOf(error);
  reply.code(fault?.status ?? 500);
  if (fault) return { code: 'BAD_REQUEST', message: fault.message };
  request.log.error({ err: error }, 'internal error');
  return {
    code: 'INTERNAL_SERVER_ERROR',
    message: 'Internal server error.',
    requestId: request.id,
  };
}
