import type { WebSocket } from 'ws';
import { AppError } from '../../errors.ts';

const PER_SOCKET = { operations: 100 };
const PER_CALLER = { sockets: 200, operations: 1_000 };

/** What graphql-ws has running on a socket, by id. */
type Operations = Record<string, unknown>;

/** The sockets that each caller has open. One counts for its network until it has shown a token. */
export class OpenSockets {
  readonly #byCaller = new Map<string, Map<WebSocket, Operations>>();
  readonly #callers = new WeakMap<WebSocket, string>();

  constructor(private readonly limitsCallers: boolean) {}

  /** Why the caller cannot have one more, if it cannot. */
  refusalFor(caller: string): string | undefined {
    const isFull = (this.#byCaller.get(caller)?.size ?? 0) >= PER_CALLER.sockets;
    return this.limitsCallers && isFull
      ? `Too many sockets. A caller can have ${PER_CALLER.sockets} open.`
      : undefined;
  }

  countFor(caller: string, socket: WebSocket, operations: Operations = {}): void {
    this.forget(socket);
    if (socket.readyState === socket.CLOSED) return;
    const sockets = this.#byCaller.get(caller) ?? new Map<WebSocket, Operations>();
    this.#byCaller.set(caller, sockets.set(socket, operations));
    this.#callers.set(socket, caller);
  }

  forget(socket: WebSocket): void {
    const sockets = this.#socketsBeside(socket);
    sockets?.delete(socket);
    if (sockets?.size === 0) this.#byCaller.delete(this.#callers.get(socket) ?? '');
  }

  /** For an operation that is already among the socket's. */
  assertRoomOn(socket: WebSocket, operations: Operations): void {
    const count = (running: Operations) => Object.keys(running).length;
    if (count(operations) > PER_SOCKET.operations) throw tooMany('A socket', PER_SOCKET);
    if (!this.limitsCallers) return;
    const all = [...(this.#socketsBeside(socket)?.values() ?? [])];
    if (all.reduce((sum, running) => sum + count(running), 0) > PER_CALLER.operations) {
      throw tooMany("A caller's sockets", PER_CALLER);
    }
  }

  #socketsBeside(socket: WebSocket) {
    return this.#byCaller.get(this.#callers.get(socket) ?? '');
  }
}

const tooMany = (who: string, { operations }: { operations: number }) =>
  new AppError('RATE_LIMITED', `${who} can run ${operations} operations at once.`, {
    retryAfter: 1,
  });
