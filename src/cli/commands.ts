import { removeDemoData } from '../features/import/demo-removal.ts';
import { appointOperator } from '../features/operator/first-operator.ts';
import { addSigningKey } from '../issuer/keys/signing-keys.ts';
import { startWorker } from '../platform/jobs/worker.ts';
import { waitingWithDrafts } from '../platform/migrations/drafts.ts';
import type { App } from '../server/define-app.ts';
import { serveApp } from '../server/serve-app.ts';
import { restartOnNewMigrations } from './watch-migrations.ts';
import { welcome } from './welcome.ts';
import { untilStopped, withTransaction } from './with-app.ts';

export function serve(app: App): Promise<void> {
  return untilStopped(async ({ platform, teardown }) => {
    const demo = await serveApp(platform, teardown);
    if (platform.config.NODE_ENV !== 'production') console.log(welcome(platform.config, demo));
  }, app);
}

/** `serve` for `npm run dev`. */
export function serveWhileEditing(app: App): Promise<void> {
  restartOnNewMigrations(app.features);
  return serve({ ...app, features: [...app.features, waitingWithDrafts] });
}

export function worker(app: App): Promise<void> {
  return untilStopped(async ({ platform, teardown }) => {
    await startWorker(platform, teardown);
    platform.logger.info('the worker is running');
  }, app);
}

export function migrate(app: App): Promise<void> {
  // Opening the app is what migrates.
  return withTransaction(() => Promise.resolve('The database is up to date.'), app);
}

export function rotateKeys(app: App, delaySeconds: number): Promise<void> {
  return withTransaction(async (ctx) => {
    const { kid, signsFrom } = await addSigningKey(ctx, delaySeconds);
    return `Key ${kid} is published, and signs from ${signsFrom.toISOString()}.`;
  }, app);
}

export function addOperator(app: App, email: string, name?: string): Promise<void> {
  return withTransaction(async (ctx) => {
    const link = await appointOperator(ctx, { email, name });
    const next = link ? ` Within an hour, set their password at:\n${link}` : '';
    return `${email} is an operator.${next}`;
  }, app);
}

export function removeDemo(app: App): Promise<void> {
  return withTransaction(
    async (ctx) => (await removeDemoData(ctx)).join('\n') || 'There is no demo data.',
    app,
  );
}
