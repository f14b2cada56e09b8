import { runCli } from 'tenantry/app';

await runCli('acme', async () => (await import('./app.ts')).app);
