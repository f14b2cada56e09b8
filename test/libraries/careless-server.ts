// The command line, with a feature whose resolvers, route and job leave a mess. stray-errors.test.ts runs it.

import 'reflect-metadata';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Arg, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import { features } from '../../src/app.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { enqueue } from '../../src/platform/jobs/job.ts';
import { Public } from '../../src/platform/auth/directives.ts';

function raise(message) {
  throw new Error(message);
}

const clock = new EventEmitter();
setInterval(() => clock.emit('tick'), 20).unref();

const MESSES = {
  promise: (mark) => sleep(20).then(() => raise(mark)),
  timer: (mark) => setTimeout(() => raise(mark), 20),
  tick: (mark) => process.nextTick(() => raise(mark)),
  emitter: (mark) => setImmediate(() => new EventEmitter().emit('error', new Error(mark))),
  microtask: (mark) => queueMicrotask(() => raise(mark)),
  sharedPromise: (mark) => clock.once('tick', () => void Promise.reject(new Error(mark))),
  statement: (mark, { db }) => db.query('SELECT $1::text::int', [mark]),
  lateStatement: (mark, ctx) =>
    sleep(200)
      .then(() => ctx.db.query('SELECT 1'))
      .catch(({ message }) => raise(`${mark} ${message}`)),
};

class CarelessResolver {}

// Called by hand, because the compiler settings that allow decorators cover only the source.
for (const [name, Root] of Object.entries({ read: Query, write: Mutation })) {
  const { prototype } = CarelessResolver;
  prototype[name] = (ctx, mess, mark) => void MESSES[mess](mark, ctx);
  const method = [prototype, name, Object.getOwnPropertyDescriptor(prototype, name)];
  Ctx()(prototype, name, 0);
  Arg('mess', () => String)(prototype, name, 1);
  Arg('mark', () => String)(prototype, name, 2);
  Root(() => Boolean, { nullable: true })(...method);
  Public()(...method);
}
Resolver()(CarelessResolver);

const job = {
  name: 'careless',
  concurrency: 1,
  maxAttempts: 1,
  run: async (_platform, { mess, mark }) => void MESSES[mess](mark),
};

/** Throws in a timer that no request started. */
const throwOutside = (mark) => clock.once('tick', () => raise(mark));

const ACTIONS = {
  route: (_platform, { query }) => void MESSES[query.mess](query.mark),
  hangUp(_platform, { query }, { raw }) {
    raw.once('close', () => raise(query.mark)).flushHeaders();
    return new Promise(() => undefined);
  },
  upgrade: (_platform, { query }, { server }) =>
    void server.server.once('upgrade', () => raise(query.mark)),
  socket: (_platform, { query }, { server }) =>
    void server.server.once('upgrade', (_request, socket) =>
      socket.once('data', () => raise(query.mark)),
    ),
  job: (platform, { query }) =>
    inTransaction(platform, { author: SYSTEM }, (ctx) => enqueue(ctx, job, [{ payload: query }])),
  async outside(_platform, { query }, { server }) {
    throwOutside(query.mark);
    // It would keep the process open for ever.
    setInterval(() => undefined, 1_000);
    while (server.server.listening) await sleep(10);
    return 'answered while draining';
  },
  stuck(_platform, { query }, { server }) {
    server.server.close = () => undefined;
    // Brings the deadline of the exit forward.
    const { setTimeout } = globalThis;
    globalThis.setTimeout = (run, ms, ...rest) =>
      setTimeout(run, ms === 30_000 ? 100 : ms, ...rest);
    throwOutside(query.mark);
    return new Promise(() => undefined);
  },
};

const route = {
  method: 'GET',
  path: '/careless/:action',
  isPublic: true,
  handle: async (platform, request, reply) =>
    ACTIONS[request.params.action](platform, request, reply),
};

features.push({ resolvers: [CarelessResolver], routes: [route], jobs: [job] });
await import('../../src/cli/main.ts');
