import type { FastifyReply } from 'fastify';
import {
  matchesHash,
  notFound,
  unauthenticated,
  type PublicRoute,
  type RouteRequest,
} from '../../platform/index.ts';
import { isObject } from './attributes.ts';
import { baseUrlOf, Directory } from './directory.entity.ts';
import { resourceTypes, schemas, serviceProviderConfig } from './discovery.ts';
import { badRequest, formatError, MEDIA_TYPE } from './errors.ts';
import { groups } from './groups.ts';
import { asDirectory, type DirectoryContext } from './memberships.ts';
import { applyPatch } from './patch.ts';
import {
  getRow,
  listOf,
  locationOf,
  presenter,
  search,
  type Query,
  type ResourceType,
} from './resource.ts';
import { users } from './users.ts';

interface Call {
  id: string | undefined;
  /** By names in lower case. */
  query: Query;
  body: unknown;
  reply: FastifyReply;
}

type Handler = (ctx: DirectoryContext, call: Call) => unknown;

interface Endpoint {
  method: PublicRoute['method'];
  path: string;
  work: Handler;
}

const BASE = '/scim/v2/:directoryId';

const route = (method: Endpoint['method'], path: string, work: Handler) => ({ method, path, work });

/** Clients also send `/Users/`, `//Users` and `/users`, which the server's router tells apart. */
function endpointOf({ method, params }: RouteRequest) {
  const [name = '', id, ...more] = (params['*'] ?? '').split('/').filter(Boolean);
  const path = `/${name.toLowerCase()}${id ? '/:id' : ''}`;
  const isMeant = (it: Endpoint) =>
    it.method === (method === 'HEAD' ? 'GET' : method) && it.path.toLowerCase() === path;
  return { id, endpoint: more.length === 0 ? ENDPOINTS.find(isMeant) : undefined };
}

const handle: PublicRoute['handle'] = async (platform, request, reply) => {
  const { id, endpoint } = endpointOf(request);
  if (endpoint) request.logAs = { ...request.logAs, route: BASE + endpoint.path };
  // Before the lock, so that a stranger cannot make the organization's writes wait.
  if (!request.caller) throw wrongToken();
  if (!endpoint) unknownPath();
  const query = Object.fromEntries(
    Object.entries(request.query).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  const readOnly = endpoint.method === 'GET';
  const answer = await asDirectory(platform, request.caller, { readOnly }, async (ctx) => {
    if (!hasToken(request, ctx.directory)) throw wrongToken();
    return await endpoint.work(ctx, { id, query, body: request.body, reply });
  });
  if (answer) reply.type(MEDIA_TYPE);
  return answer;
};

/** All of a vendor's customers call from the same addresses, so the network says nothing. */
const identify: PublicRoute['identify'] = async ({ database }, request) => {
  const found = await database.acrossTenants.findById(Directory, request.params.directoryId ?? '');
  return found && hasToken(request, found) ? found : undefined;
};

function hasToken({ headers }: Pick<RouteRequest, 'headers'>, { tokenHash }: Directory) {
  const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return token !== undefined && matchesHash(token, tokenHash);
}

const wrongToken = () =>
  unauthenticated(`Send this directory's token: "Authorization: Bearer <token>".`);

function resourceRoutes(type: ResourceType): Endpoint[] {
  const [all, one] = [`/${type.name}s`, `/${type.name}s/:id`];
  const read = async (ctx: DirectoryContext, { id, query }: Call) =>
    presenter(ctx, type, query)(await getRow(ctx, type, id, query));
  function resourceIn({ body, reply }: Call) {
    if (isObject(body) && reply.request.headers['content-type']?.includes('json')) return body;
    throw badRequest('BAD_REQUEST', 'The body must be an object, as application/scim+json.');
  }

  return [
    route('GET', all, (ctx, { query }) => search(ctx, type, query)),
    route('GET', one, read),
    route('POST', all, async (ctx, call) => {
      const id = await type.save(ctx, resourceIn(call));
      call.reply.code(201).header('location', locationOf(ctx, type, id));
      return read(ctx, { ...call, id });
    }),
    route('PUT', one, async (ctx, call) => {
      await type.save(ctx, resourceIn(call), await getRow(ctx, type, call.id));
      return read(ctx, call);
    }),
    route('PATCH', one, async (ctx, call) => {
      const before = await getRow(ctx, type, call.id);
      // Without its present value, `active` shows whether the request has set it.
      const resource = { ...type.attributesOf(before), active: undefined };
      await type.save(ctx, applyPatch(resource, call.body), before);
      // Entra wants no members in the answer, and a large group's are slow to list.
      const { attributes, excludedattributes = '' } = call.query;
      const query = attributes
        ? call.query
        : { excludedattributes: `members,${excludedattributes}` };
      return read(ctx, { ...call, query });
    }),
    route('DELETE', one, async (ctx, { id }) => type.delete(ctx, await getRow(ctx, type, id))),
  ];
}

const baseUrl = ({ platform, directory }: DirectoryContext) => baseUrlOf(platform, directory);

const discoveryRoutes = (path: string, describe: (baseUrl: string) => { id: string }[]) => [
  route('GET', path, (ctx) => listOf(describe(baseUrl(ctx)))),
  route(
    'GET',
    `${path}/:id`,
    (ctx, { id }) => describe(baseUrl(ctx)).find((it) => it.id === id) ?? unknownPath(),
  ),
];

function unknownPath(): never {
  throw notFound('That endpoint was');
}

const ENDPOINTS: Endpoint[] = [
  ...resourceRoutes(users),
  ...resourceRoutes(groups),
  route('GET', '/ServiceProviderConfig', (ctx) => serviceProviderConfig(baseUrl(ctx))),
  ...discoveryRoutes('/Schemas', schemas),
  ...discoveryRoutes('/ResourceTypes', resourceTypes),
];

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export const routes = ([BASE, `${BASE}/*`] as const).flatMap((path) =>
  METHODS.map((method): PublicRoute => ({
    method,
    path,
    isPublic: true,
    identify,
    formatError,
    handle,
  })),
);
