import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import https from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { unique } from '../../../testing/unique.ts';

function newCertificate() {
  const cwd = mkdtempSync(join(tmpdir(), 'tenantry-test-'));
  const command = `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost
    -keyout key -out cert`;
  execFileSync('openssl', command.split(/\s+/), { cwd, stdio: 'ignore' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  rmSync(cwd, { recursive: true });
  return { key, cert };
}

/** A stand-in for the sites on which assistants publish their metadata documents. */
export function useDocuments() {
  const { key, cert } = newCertificate();
  const answers = new Map();
  const server = https.createServer({ key, cert }, ({ url }, response) => {
    const { status = 200, headers = {}, text } = answers.get(url);
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(text);
  });
  const documents = {
    connections: 0,
    isTrusted: true,
    /** Returns its URL, which is the client's id. `answer` replaces parts of the HTTP answer. */
    publish(metadata, answer = {}) {
      const path = `/${unique('client')}.json`;
      const client_id = `https://localhost:${server.address().port}${path}`;
      answers.set(path, { text: JSON.stringify({ client_id, ...metadata }), ...answer });
      return client_id;
    },
  };
  server.on('connection', () => documents.connections++);

  // As NODE_EXTRA_CA_CERTS would, which Node reads only when it starts. The check itself stays on.
  const { request } = https;
  const trust = jest
    .spyOn(https, 'request')
    .mockImplementation((url, options) =>
      request(url, { ...options, ca: documents.isTrusted ? cert : undefined }),
    );
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  beforeEach(() => void Object.assign(documents, { connections: 0, isTrusted: true }));
  afterAll(() => {
    trust.mockRestore();
    server.close();
  });
  return documents;
}
