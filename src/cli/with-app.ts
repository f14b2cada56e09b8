import { inTransaction, SYSTEM, type Context, type Platform } from '../platform/context.ts';
import { SetupError } from '../platform/errors.ts';
import { watchStrayErrors } from '../platform/graphql-server/execution/stray-errors.ts';
import { Teardown } from '../platform/runtime/teardown.ts';
import type { App } from '../server/define-app.ts';
import { openApp } from '../server/open-app.ts';
import { readConfig } from './environment.ts';

/** Requests get 20 seconds of it. Jobs that are cut off are taken over by another worker. */
const EXIT_WITHIN_MS = 30_000;

export interface Command {
  platform: Platform;
  teardown: Teardown;
  /** Resolves on Ctrl-C or SIGTERM. */
  stopRequested: Promise<void>;
}

/** This repository's own app. It is loaded only here, so that another project's does not load it. */
const defaultApp = async () => (await import('../app.ts')).app;

/** Runs a command on an open app. However it ends, no embedded PostgreSQL is left behind. */
export async function withApp(run: (command: Command) => Promise<void>, app?: App): Promise<void> {
  const { features } = app ?? (await defaultApp());
  // The listeners stay: npm passes on a Ctrl-C that the terminal has already delivered.
  const stopRequested = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  const teardown = new Teardown();
  try {
    const platform = await openApp(await readConfig(features), teardown, { features });
    await run({ platform, teardown, stopRequested });
  } finally {
    await teardown.run();
  }
}

/** The same for a command that goes on until a signal, or an exception that leaves its state unknown. */
export async function untilStopped(
  start: (command: Command) => Promise<void>,
  app?: App,
): Promise<void> {
  let deadline: NodeJS.Timeout | undefined;
  await withApp(async (command) => {
    const failed = new Promise<void>((resolve) => {
      watchStrayErrors(command.platform.logger, () => {
        deadline ??= setTimeout(() => process.exit(1), EXIT_WITHIN_MS);
        resolve();
      });
    });
    await start(command);
    await Promise.race([command.stopRequested, failed]);
  }, app);
  // Whatever threw may still hold the process open.
  if (deadline) process.exit(1);
}

/** The same for a command that is one transaction, which a signal rolls back. */
export function withTransaction(work: (ctx: Context) => Promise<string>, app?: App): Promise<void> {
  return withApp(async ({ platform, stopRequested }) => {
    const interrupted = stopRequested.then(() => {
      throw new SetupError('Interrupted. Nothing was changed.');
    });
    const summary = await inTransaction(
      platform,
      { author: SYSTEM, withoutTimeouts: true },
      (ctx) => Promise.race([work(ctx), interrupted]),
    );
    console.log(summary);
  }, app);
}
