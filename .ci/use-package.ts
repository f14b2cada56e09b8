// What a project that has installed the package does with it. check-package compiles and runs this.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { verifyOrganizationToken } from 'tenantry';

const organizationId = '00000000-0000-4000-8000-000000000001';
const PAGES = ['/', '/dev/playground.js', '/dev/playground.css', '/dev/mail', '/forgot-password'];

// The client package comes along, built, for the project's other services and its frontend.
const packClient = [
  'pack',
  '--ignore-scripts',
  '--dry-run',
  '--json',
  './node_modules/tenantry/client',
];
assert.match(execFileSync('npm', packClient, { encoding: 'utf8' }), /"dist\/verify\.js"/);

const PORT = await freePort();
const url = `http://localhost:${PORT}`;
// In a process group of its own, because npx passes no signal on to the server.
const server = spawn('npx', ['--no', 'tenantry', 'serve'], {
  env: { PATH: process.env.PATH, HOME: process.env.HOME, PORT },
  stdio: ['ignore', 'pipe', 'inherit'],
  detached: true,
});
server.stdout.pipe(process.stdout);
const closed = once(server, 'close');

try {
  await untilReady();
  for (const path of [...PAGES, '/assets/pages.css']) {
    assert.equal((await fetch(url + path)).status, 200, path);
  }
  const { subject } = await verifyOrganizationToken(await demoToken(), {
    issuer: `${url}/oidc`,
    organizationId,
    scopes: ['read:members'],
  });
  assert.equal(subject, 'demojob');
} finally {
  if (server.pid && server.exitCode === null) process.kill(-server.pid, 'SIGTERM');
  await closed;
}

async function freePort(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}

async function untilReady(): Promise<void> {
  const deadline = Date.now() + 120_000;
  while (!(await fetch(`${url}/readyz`).catch(() => undefined))?.ok) {
    assert(server.exitCode === null && Date.now() < deadline, 'The server did not start.');
    await sleep(200);
  }
}

async function demoToken(): Promise<string> {
  const response = await fetch(`${url}/oidc/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa('demojob:demoJobSecret000000000000000000000000000')}` },
    body: new URLSearchParams({
      grant_type: 'client_credentials',
      organization_id: organizationId,
    }),
  });
  return ((await response.json()) as { access_token: string }).access_token;
}
