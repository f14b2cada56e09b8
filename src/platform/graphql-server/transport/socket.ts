import type { IncomingMessage } from 'node:http';
import proxyAddr from '@fastify/proxy-addr';
import type { FastifyInstance } from 'fastify';
import { CloseCode, handleProtocols } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { callerOf } from '../../http/rate-limit.ts';
import { MAX_BODY_BYTES } from '../../http/server.ts';
import { takeTurn } from '../../runtime/turns.ts';
import type { Apollo } from '../execution/apollo.ts';
import { OpenSockets } from './open-sockets.ts';
import type { GraphqlSetup } from './routes.ts';
import { createSocketProtocol } from './socket-protocol.ts';

const MAX_UNSENT_BYTES = 4_000_000;
/** A ping waits behind whatever is unsent, so this drops a slow reader as well as a dead one. */
const PONG_WITHIN_MS = 10_000;

const GOING_AWAY = 1001;

/** Accepts WebSockets at /graphql. */
export function serveSockets(server: FastifyInstance, setup: GraphqlSetup, apollo: Apollo): void {
  const { config, logger } = setup.platform;
  // An upgrade never reaches Fastify, so this is how it would find `request.ip`.
  const isTrustedProxy = proxyAddr.compile(config.TRUST_PROXY ?? []);
  const callerBehind = (request: IncomingMessage) =>
    callerOf(undefined, proxyAddr(request, isTrustedProxy));
  const open = new OpenSockets(config.RATE_LIMIT);
  const protocol = createSocketProtocol(setup, apollo, open);
  const sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    handleProtocols,
    maxPayload: MAX_BODY_BYTES,
    // Or one read could bring thousands of messages, with no pause for anyone else.
    allowSynchronousEvents: false,
    verifyClient({ req }, done) {
      const refusal = open.refusalFor(callerBehind(req));
      done(!refusal, 429, refusal, { 'Retry-After': 10 });
    },
  });

  function accept(socket: WebSocket, request: IncomingMessage): void {
    const network = callerBehind(request);
    open.countFor(network, socket);
    const fail = (err: unknown) => {
      logger.warn({ err }, 'a socket failed');
      socket.close(CloseCode.InternalServerError, 'Internal server error');
    };
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (message) => send(socket, message),
        close: (code, reason) => socket.close(code, reason),
        onMessage(handle) {
          onMessageInTurn(socket, network, (text) => void handle(text).catch(fail));
        },
      },
      { socket, headers: request.headers, ip: proxyAddr(request, isTrustedProxy) },
    );
    const stopPinging = keepAlive(socket);
    socket.on('error', (err) => logger.debug({ err }, 'a client broke the socket protocol'));
    socket.once('close', (code, reason) => {
      open.forget(socket);
      stopPinging();
      closed(code, reason.toString()).catch(fail);
    });
  }

  server.server.on('upgrade', (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, accept);
  });
  server.addHook('preClose', (done) => {
    sockets.close();
    for (const socket of sockets.clients) {
      socket.close(GOING_AWAY, 'The server is shutting down');
      setTimeout(() => socket.terminate(), 1_000).unref();
    }
    done();
  });
}

/** A caller's turns come in order, so its messages stay in order. Meanwhile no more are read. */
function onMessageInTurn(socket: WebSocket, caller: string, handle: (text: string) => void): void {
  let waiting = 0;
  socket.on('message', (data: Buffer) => {
    const turn = takeTurn(caller, data.length / 16);
    if (!turn) {
      handle(data.toString());
      return;
    }
    if (waiting++ === 0) socket.pause();
    void turn.then(() => {
      if (--waiting === 0) socket.resume();
      if (socket.readyState === socket.OPEN) handle(data.toString());
    });
  });
}

function dropIfUnread(socket: WebSocket): void {
  if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
}

/** Resolves once the message is on its way. A subscription reads no further event until then. */
function send(socket: WebSocket, message: string): Promise<void> {
  dropIfUnread(socket);
  // A failure to send ends in the socket's close event, which stops everything on it.
  return new Promise((resolve) => socket.send(message, () => resolve()));
}

function keepAlive(socket: WebSocket): () => void {
  let hasAnswered = true;
  socket.on('pong', () => (hasAnswered = true));
  // Each ping is answered, so a client that only writes would fill our memory.
  socket.on('ping', () => dropIfUnread(socket));
  const timer = setInterval(() => {
    if (hasAnswered) socket.ping();
    else socket.terminate();
    hasAnswered = false;
  }, PONG_WITHIN_MS);
  return () => clearInterval(timer);
}
