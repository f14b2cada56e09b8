import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import {
  getOperationAST,
  GraphQLError,
  parse,
  validate,
  type ExecutionArgs,
  type GraphQLSchema,
} from 'graphql';
import { CloseCode, makeServer, type Context, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Actor } from '../../auth/actor.ts';
import { TokenExpired, type Credentials } from '../../auth/authenticate.ts';
import { AppError } from '../../errors.ts';
import { RequestContext } from '../../graphql/request-context.ts';
import { callerOf } from '../../http/rate-limit.ts';
import type { Logger } from '../../runtime/logger.ts';
import type { Apollo } from '../execution/apollo.ts';
import { asGraphQLError, formatError, shortened } from '../execution/format-error.ts';
import { locationsOf, spareScanning } from '../limits/long-documents.ts';
import type { OpenSockets } from './open-sockets.ts';
import type { GraphqlSetup } from './routes.ts';
import { executeOperation, subscribeOperation, type SocketOperation } from './socket-operations.ts';

/** graphql-ws connects again after this close code. */
const TRY_AGAIN_LATER = 1013;

interface Connection {
  socket: WebSocket;
  headers: IncomingHttpHeaders;
  ip: string | undefined;
  /** Known once the client has introduced itself. */
  credentials?: Credentials;
}

type SocketContext = Context<Record<string, unknown> | undefined, Connection>;
type Prepared = ExecutionArgs & SocketOperation & { logAnswer: () => void };

/** The graphql-ws protocol, with the same checks and the same execution as over HTTP. */
export function createSocketProtocol(setup: GraphqlSetup, apollo: Apollo, open: OpenSockets) {
  const { platform, schema, authenticate, checkLimits } = setup;
  return makeServer<Record<string, unknown> | undefined, Connection>({
    async onConnect(connection) {
      const { socket, ip } = connection.extra;
      try {
        connection.extra.credentials = credentialsOf(connection);
        // They can be large, and a socket lasts long.
        Object.assign(connection, { connectionParams: undefined });
        const actor = await authenticate(connection.extra.credentials);
        const refusal = actor && open.refusalFor(callerOf(actor, ip));
        if (refusal) throw new AppError('RATE_LIMITED', refusal);
        open.countFor(callerOf(actor, ip), socket, connection.subscriptions);
        return true;
      } catch (error) {
        if (!(error instanceof AppError) || error.code === 'SERVICE_UNAVAILABLE') throw error;
        // A close frame has room for 123 bytes.
        socket.close(closeCodeOf(error), error.message.slice(0, 120));
        return false;
      }
    },

    async onSubscribe(connection, _id, payload): Promise<Prepared | readonly GraphQLError[]> {
      const id = randomUUID();
      const { ip, headers } = connection.extra;
      const request = { id, ip, headers, log: platform.logger.child({ requestId: id }) };
      const startedAt = performance.now();
      let actor: Actor | undefined;
      const logAnswer = () => logOperation(request.log, actor, startedAt);
      const refuse = (errors: GraphQLError[]) => {
        logAnswer();
        return errors;
      };
      try {
        open.assertRoomOn(connection.extra.socket, connection.subscriptions);
        // Anew for each operation, because a socket outlives its token.
        actor = await authenticate(connection.extra.credentials ?? {});
        await checkLimits({ actor, ip, query: payload.query });
        const operation = prepare(schema, payload);
        if (!('document' in operation)) return refuse(operation);
        const ctx = new RequestContext(platform, actor, request);
        const { socket } = connection.extra;
        const { operationName } = payload;
        return { ...operation, apollo, schema, payload, operationName, ctx, socket, logAnswer };
      } catch (error) {
        return refuse([asGraphQLError(formatError(error, request))]);
      }
    },

    execute(args) {
      const prepared = args as Prepared;
      return executeOperation(prepared).finally(prepared.logAnswer);
    },

    async subscribe(args) {
      const prepared = args as Prepared;
      const outcome = await subscribeOperation(prepared);
      prepared.logAnswer();
      // graphql-ws stops only the streams that it knew of when the socket closed.
      const isOpen = prepared.socket.readyState === prepared.socket.OPEN;
      if (!isOpen && Symbol.asyncIterator in outcome) await outcome.return?.();
      return outcome;
    },
  });
}

/** graphql-ws gives up on Unauthorized. On Forbidden it tries again, with a fresh token. */
function closeCodeOf(error: AppError): number {
  if (error.code === 'RATE_LIMITED') return TRY_AGAIN_LATER;
  return error instanceof TokenExpired ? CloseCode.Forbidden : CloseCode.Unauthorized;
}

/** The request log's line. A subscription has one for its start, and none for its events. */
function logOperation(log: Logger, actor: Actor | undefined, startedAt: number): void {
  const ms = Math.round(performance.now() - startedAt);
  const caller = { actor: actor?.id, organization: actor?.organizationId };
  log.info({ method: 'SOCKET', route: '/graphql', ms, ...caller }, 'request');
}

/** Browsers cannot set a socket's headers, so the same names count in `connectionParams`. */
function credentialsOf({ connectionParams = {}, extra }: SocketContext): Credentials {
  const entries = [...Object.entries(extra.headers), ...Object.entries(connectionParams)];
  const byName = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  return {
    authorization: byName.get('authorization'),
    organizationId: byName.get('organization-id'),
    ip: extra.ip,
  };
}

function prepare(
  schema: GraphQLSchema,
  { query, operationName }: SubscribePayload,
): Pick<SocketOperation, 'document' | 'definition'> | GraphQLError[] {
  const withCode = (code: string) => (error: GraphQLError) =>
    asGraphQLError({
      message: shortened(error.message),
      locations: locationsOf(error),
      extensions: { code },
    });
  try {
    const document = spareScanning(parse(query));
    const errors = validate(schema, document);
    if (errors.length > 0) return errors.map(withCode('GRAPHQL_VALIDATION_FAILED'));
    const definition = getOperationAST(document, operationName);
    if (definition) return { document, definition };
    return [new GraphQLError('Unknown operation.')].map(withCode('OPERATION_RESOLUTION_FAILURE'));
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    return [error].map(withCode('GRAPHQL_PARSE_FAILED'));
  }
}
