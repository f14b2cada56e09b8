import { randomBytes } from 'node:crypto';
import http from 'node:http';
import { Readable } from 'node:stream';
import { buffer, json } from 'node:stream/consumers';
import contentDisposition from 'content-disposition';
import fc from 'fast-check';
import { parseMultipart } from '../../src/platform/http/multipart.ts';
import { conflict, download, notFound } from '../../src/platform/index.ts';
import { readWidgets, writeWidgets } from '../../templates/widgets/permissions.ts';
import { createWidget } from '../../templates/widgets/widget.service.ts';
import { startApp, useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { REMOVE_MEMBER } from '../support/team-operations.ts';
import { withWidgets } from '../support/widgets.ts';

const LIMIT = 2_000_000;
const PDF = randomBytes(1_000_000);
const seen = { uploads: [], receiving: 0, cleanedUp: 0, sources: [], file: undefined };
beforeEach(() => Object.assign(seen, { uploads: [], receiving: 0, cleanedUp: 0, sources: [] }));

const taking = { method: 'POST', permissions: [writeWidgets], bodyLimit: LIMIT };
const routes = [
  {
    ...taking,
    path: '/whole',
    handle: async (_ctx, { body, rawBody }) => ({ size: rawBody.length, length: body?.a.length }),
  },
  {
    ...taking,
    path: '/form',
    multipart: true,
    async handle(_ctx, { body, uploads }) {
      seen.uploads = uploads;
      return body;
    },
  },
  {
    ...taking,
    path: '/stream',
    async receive({ stream, organizationId, onFailure }) {
      seen.receiving += 1;
      onFailure(() => (seen.cleanedUp += 1));
      const content = await buffer(stream).catch(() => Promise.reject(new Error('Wrapped.')));
      return { size: content.length, organizationId };
    },
    async handle(ctx, { body, query }) {
      await createWidget(ctx, { name: 'Uploaded' });
      if (query.refuse) throw conflict('Not that one.');
      return body;
    },
  },
  {
    method: 'POST',
    path: '/inbound',
    isPublic: true,
    bodyLimit: LIMIT,
    identify: async (_platform, { query }) => query.key && { id: 'sender', organizationId: 'o' },
    handle: async (_platform, { rawBody }) => ({ size: rawBody.length }),
  },
  { method: 'POST', path: '/plain', isPublic: true, handle: async () => undefined },
  {
    method: 'GET',
    path: '/file',
    permissions: [readWidgets],
    handle: async () => download({ name: 'a.pdf', type: 'application/pdf', ...seen.file }),
  },
];
const app = useApp(withWidgets({ env: { WORKER: 'off' }, extraFeatures: [{ routes }] }));

let ours, theirs;
beforeAll(async () => {
  ours = await createOrganization(app, { accountant: ['billing'] });
  theirs = await createOrganization(app);
});

const tokenOf = (user) => user && { authorization: `Bearer ${user.api.token}` };
const connectionsInUse = ({ pool } = app.platform.database.connections) =>
  pool.totalCount - pool.idleCount;
const widgetsOf = ({ id }) => app.sql('SELECT FROM widgets WHERE organization_id = $1', [id]);

async function post(path, body, type = undefined, user = ours.owner) {
  const headers = { ...tokenOf(user), ...(type && { 'content-type': type }) };
  const response = await fetch(app.url + path, { method: 'POST', headers, body, duplex: 'half' });
  return { status: response.status, body: await response.json() };
}

/** A request that the test goes on with, or leaves hanging. */
function begin(method, path, user, headers = {}) {
  const options = { method, agent: false, headers: { ...tokenOf(user), ...headers } };
  const request = http.request(app.url + path, options).on('error', () => undefined);
  const response = new Promise((resolve) => request.on('response', resolve));
  if (method === 'GET') request.end();
  else request.write('the start');
  const answer = async () => ({
    status: (await response).statusCode,
    body: await json(await response),
  });
  return { request, response, answer };
}

describe('a route with a limit of its own', () => {
  test('takes a large body, and parses it as usual', async () => {
    expect((await post('/whole', PDF, 'application/pdf')).body).toEqual({ size: PDF.length });
    expect((await post('/whole', Buffer.alloc(LIMIT))).body).toEqual({ size: LIMIT });
    expect((await post('/whole', undefined)).body).toEqual({ size: 0 });
    const text = JSON.stringify({ a: 'x'.repeat(500_000) });
    const chunked = Readable.from([Buffer.from(text)]);
    expect((await post('/whole', chunked, 'application/json')).body.length).toBe(500_000);
    expect((await post('/whole', '{', 'application/json')).status).toBe(400);
    expect((await post('/inbound?key=1', PDF)).body).toEqual({ size: PDF.length });
  });

  test('leaves the others at 256 KiB', async () => {
    expect((await post('/plain', Buffer.alloc(256 * 1024 + 1))).status).toBe(413);
  });

  test.each(['/whole', '/form', '/stream'])('%s names the limit, declared or not', async (path) => {
    const message = `The body is too large. This route takes at most ${LIMIT} bytes.`;
    for (const body of [Buffer.alloc(LIMIT + 1), Readable.from([PDF, PDF, PDF, PDF])]) {
      expect(await post(path, body, 'multipart/form-data; boundary=b')).toEqual({
        status: 413,
        body: { code: 'BAD_REQUEST', message },
      });
    }
    expect(seen.cleanedUp).toBe(seen.receiving);
  });

  test('refuses a caller without waiting for the body', async () => {
    const { owner, ada } = await createOrganization(app, { ada: ['admin'] });
    await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
    for (const [path, user, status] of [
      ['/stream', undefined, 401],
      ['/stream', ours.accountant, 403],
      ['/stream', ada, 403],
      ['/whole', ada, 403],
      ['/inbound', undefined, 401],
    ]) {
      const { request, answer } = begin('POST', path, user);
      expect((await answer()).status).toBe(status);
      request.destroy();
    }
    expect(seen.receiving).toBe(0);
  });
});

describe('a streamed upload', () => {
  test('reaches the handler, and is cleaned up only if that fails', async () => {
    const { id, owner } = await createOrganization(app);
    const { body } = await post('/stream', PDF, 'application/json', owner);
    expect([body, seen.cleanedUp]).toEqual([{ size: PDF.length, organizationId: id }, 0]);
    expect((await post('/stream?refuse=1', PDF, undefined, owner)).status).toBe(409);
    expect([(await widgetsOf({ id })).length, seen.cleanedUp]).toEqual([1, 1]);
  });

  test('holds no connection or lock, and writes nothing for a member removed meanwhile', async () => {
    const { id, owner, ada } = await createOrganization(app, { ada: ['owner'] });
    const { request, answer } = begin('POST', '/stream', ada);
    await eventually(() => expect([seen.receiving, connectionsInUse()]).toEqual([1, 0]));
    await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
    request.end();
    expect(await answer()).toMatchObject({ status: 403, body: { code: 'FORBIDDEN' } });
    expect([await widgetsOf({ id }), seen.cleanedUp]).toEqual([[], 1]);
  });

  test('is one of four for its caller, and leaves nothing if it is cut off', async () => {
    const { id, owner } = await createOrganization(app);
    const slow = Array.from({ length: 4 }, () => begin('POST', '/stream', owner));
    await eventually(() => expect(seen.receiving).toBe(4));
    const fifth = post('/stream', PDF, undefined, owner);
    expect((await post('/stream', PDF, undefined, theirs.owner)).status).toBe(200);
    expect([seen.receiving, await widgetsOf({ id })]).toEqual([5, []]);
    for (const { request } of slow) request.destroy();
    expect((await fifth).status).toBe(200);
    await eventually(() => expect(seen.cleanedUp).toBe(4));
    expect(await widgetsOf({ id })).toHaveLength(1);
  });
});

describe('a multipart upload', () => {
  const part = (disposition, value = 'x') =>
    `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${value}\r\n`;
  const TYPE = 'multipart/form-data; boundary=b';

  test('gives its files and its fields', async () => {
    const form = new FormData();
    form.append('tag', 'a');
    form.append('scan', new Blob([PDF], { type: 'application/pdf' }), '../Verträge 契約.pdf');
    form.append('tag', 'ü');
    form.append('constructor', '');
    form.append('more', new Blob([]), 'a\u0000\u202efdp.exe');
    expect((await post('/form', form)).body).toEqual({ tag: ['a', 'ü'], constructor: '' });
    expect(seen.uploads).toMatchObject([
      { field: 'scan', name: 'Verträge 契約.pdf', type: 'application/pdf' },
      { field: 'more', name: 'a__fdp.exe', content: { length: 0 } },
    ]);
    expect(seen.uploads[0].content.equals(PDF)).toBe(true);
  });

  test('has no file for an input that was left empty', async () => {
    const { status } = await post('/form', `${part('name="a"; filename=""', '')}--b--`, TYPE);
    expect([status, seen.uploads]).toEqual([200, []]);
  });

  test.each([
    [415, 'takes multipart/form-data', 'application/json', '{}'],
    [400, 'valid boundary', 'multipart/form-data', `${part('name="a"')}--b--`],
    [400, 'closing boundary', TYPE, ''],
    [400, 'closing boundary', TYPE, part('name="a"; filename="a"')],
    [400, 'Content-Disposition', TYPE, `${part('filename="a"')}--b--`],
    [400, 'Content-Disposition', TYPE, `--b\r\nA: b\r\n\r\nx\r\n${part('name="a"')}--b--`],
    [400, 'more than 100 parts', TYPE, `${part('name="a"').repeat(101)}--b--`],
    [413, '262144 bytes', TYPE, `${part('name="a"', 'x'.repeat(300_000))}--b--`],
  ])('that is wrong gets %i: %s', async (status, message, type, body) => {
    expect(await post('/form', body, type)).toEqual({
      status,
      body: { code: 'BAD_REQUEST', message: expect.stringContaining(message) },
    });
  });

  test('is read or refused, however it is garbled', async () => {
    const pieces = [part('name="a"'), part('name="f"; filename="f"'), '--b', '--', '-', '\r\n'];
    const piece = fc.constantFrom(...pieces, '\r\n--b', 'A: b', 'x'.repeat(65_500));
    const settles = fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (chosen) => {
      const raw = Buffer.from(`${chosen.join('')}\r\n--b--\r\n`);
      await parseMultipart(raw, 'b', 'test').catch(({ statusCode }) =>
        expect(statusCode).toBe(400),
      );
    });
    await fc.assert(settles, { seed: 1, numRuns: 3_000, timeout: 2_000, endOnFailure: true });
  });
});

describe('a download', () => {
  function get(file, method = 'GET') {
    seen.file = file;
    return fetch(`${app.url}/file`, { method, headers: tokenOf(ours.owner) });
  }
  function endless() {
    const source = new Readable({ read: () => source.push(PDF) });
    seen.sources.push(source);
    return source;
  }

  test.each([
    ['a buffer', PDF],
    ['a stream', () => Readable.from([PDF.subarray(0, 9), PDF.subarray(9)])],
    ["the web's stream", async () => new Blob([PDF]).stream()],
  ])('of %s arrives whole, again and again', async (_what, content) => {
    for (let count = 0; count < 6; count += 1) {
      const response = await get({ content });
      expect(response.headers.get('content-type')).toBe('application/pdf');
      expect(PDF.equals(Buffer.from(await response.arrayBuffer()))).toBe(true);
    }
  });

  test.each([
    ['Verträge 契約.pdf', 'Verträge 契約.pdf'],
    ['a"; filename="b.exe', 'a"; filename="b.exe'],
    ['a\r\nSet-Cookie: b\ud800', 'a__Set-Cookie: b_'],
    ['..\\..', 'file'],
  ])('keeps the name %j as text', async (name, filename) => {
    const { headers } = await get({ name, content: Buffer.from('x') });
    const { type, parameters } = contentDisposition.parse(headers.get('content-disposition'));
    expect([type, { ...parameters }]).toEqual(['attachment', { filename }]);
  });

  test.each(['text/html', 'TEXT/HTML; a=b', 'image/svg+xml', 'text/javascript', 'a/b\r\nX: y'])(
    'of the type %j cannot run',
    async (type) => {
      const { headers } = await get({ type, content: Buffer.from('<script></script>') });
      expect(Object.fromEntries(headers)).toMatchObject({
        'content-type': 'application/octet-stream',
        'content-security-policy': "default-src 'none'; sandbox",
        'x-content-type-options': 'nosniff',
      });
    },
  );

  test('that is not read holds no connection, and its source closes when the client goes', async () => {
    expect((await get({ content: endless }, 'HEAD')).status).toBe(200);
    const { request, response } = begin('GET', '/file', ours.owner);
    await response;
    expect([seen.sources.length, connectionsInUse()]).toEqual([1, 0]);
    request.destroy();
    await eventually(() => expect(seen.sources[0].destroyed).toBe(true));
  });

  test('whose source fails is an error, and never a short file', async () => {
    async function* failing(chunks) {
      yield* chunks;
      throw notFound('File');
    }
    for (const content of [() => Promise.reject(notFound('File')), () => failing([])]) {
      const response = await get({ content });
      expect([response.status, response.headers.get('content-disposition')]).toEqual([404, null]);
      expect((await response.json()).code).toBe('NOT_FOUND');
    }
    const cut = get({ content: () => failing([PDF, PDF]) }).then((it) => it.arrayBuffer());
    await expect(cut).rejects.toThrow();
  });
});

test.each([
  [{ bodyLimit: '1mb' }, 'a whole number of bytes'],
  [{ multipart: true, receive: () => undefined }, 'but not both'],
  [{ method: 'GET', multipart: true }, 'cannot take a body'],
])('a route with %j stops the start', (wrong, message) => {
  const extraFeatures = [{ routes: [{ method: 'PUT', path: '/x', isPublic: true, ...wrong }] }];
  const env = { DATABASE_URL: app.config.DATABASE_URL };
  return expect(startApp({ env, extraFeatures })).rejects.toThrow(message);
});
