// The command line, with a feature whose resolvers leave a mess. stray-errors.test.ts runs it.

import 'reflect-metadata';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Arg, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import { features } from '../../src/app.ts';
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
  listener: (mark) => clock.once('tick', () => raise(mark)),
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

features.push({ resolvers: [CarelessResolver] });
await import('../../src/cli/main.ts');
