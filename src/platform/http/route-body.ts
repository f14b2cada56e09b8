import { parse } from 'node:querystring';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Platform } from '../context.ts';
import { jsonParser } from './json-body.ts';
import { boundaryOf, parseMultipart } from './multipart.ts';
import type { Route, RouteRequest } from './route.ts';
import { MAX_BODY_BYTES } from './server.ts';
import { inTransferPlace, type Party } from './transfer-places.ts';
import { assertDeclaredSize, readStream, readWhole } from './upload.ts';

/** The body of such a route is read only after its caller has been checked. */
export const takesUpload = ({ bodyLimit, multipart, receive }: Route) =>
  bodyLimit !== undefined || multipart === true || receive !== undefined;

const rawBodies = new WeakMap<FastifyRequest, Buffer>();

export const asRouteRequest = (request: FastifyRequest) =>
  Object.assign(request, {
    rawBody: rawBodies.get(request) ?? Buffer.of(),
    uploads: [] as RouteRequest['uploads'],
  }) as RouteRequest;

export function keepRawBodies(server: FastifyInstance): void {
  const parseBody = bodyParser(server);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser<Buffer>('*', { parseAs: 'buffer' }, (request, raw, done) => {
    rawBodies.set(request, raw);
    parseBody(request, raw, done);
  });
}

export function leaveBodiesUnread(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _stream, done) => done(null));
}

function bodyParser(server: FastifyInstance) {
  const parseJson = jsonParser(server);
  return (request: FastifyRequest, raw: Buffer, done: Parameters<typeof parseJson>[2]) => {
    const type = request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
    if (raw.length === 0) done(null);
    else if (/[/+]json$/.test(type)) parseJson(request, raw.toString(), done);
    else if (type === 'application/x-www-form-urlencoded') done(null, parse(raw.toString()));
    else done(null);
  };
}

/** Reads the body into the request, and then runs `handle`. Hold no database connection. */
export async function withUpload(
  { platform, route, party }: { platform: Platform; route: Route; party: Party },
  request: RouteRequest,
  handle: () => Promise<unknown>,
): Promise<unknown> {
  const { bodyLimit = MAX_BODY_BYTES, receive } = route;
  assertDeclaredSize(request, bodyLimit);
  const boundary = route.multipart && boundaryOf(request.headers['content-type']);
  const cleanUps: (() => unknown)[] = [];
  const onFailure = (cleanUp: () => unknown) => void cleanUps.unshift(cleanUp);

  async function read(): Promise<unknown> {
    if (receive) {
      const given = { platform, organizationId: party.organizationId, onFailure };
      return readStream(request, bodyLimit, (stream) => receive({ ...given, stream }, request));
    }
    const raw = (request.rawBody = await readWhole(request, bodyLimit));
    if (boundary) {
      const { body, uploads } = await parseMultipart(raw, boundary, party.id);
      request.uploads = uploads;
      return body;
    }
    return new Promise((resolve, reject) => {
      bodyParser(request.server)(request, raw, (error, body) =>
        error ? reject(error) : resolve(body),
      );
    });
  }

  try {
    return await inTransferPlace(party, async () => {
      request.body = await read();
      return handle();
    });
  } catch (error) {
    for (const cleanUp of cleanUps) {
      await Promise.resolve()
        .then(cleanUp)
        .catch((err: unknown) => request.log.error({ err }, 'could not clean up an upload'));
    }
    throw error;
  }
}
