import { useApp } from '../support/app.ts';
import { withSocket } from './transports.ts';

const route = {
  method: 'GET',
  path: '/visitor',
  isPublic: true,
  handle: async (_platform, { ip }) => ip,
};
const options = { env: { TRUST_PROXY: '127.0.0.1,::1' }, extraFeatures: [{ routes: [route] }] };
const visitorOf = async (app, headers) => (await fetch(`${app.url}/visitor`, { headers })).text();
const problemsOf = ({ logs }) => logs.flatMap(({ problem }) => problem ?? []);

describe('X-Forwarded-For', () => {
  const app = useApp(options);

  test.each([
    ['203.0.113.7:51234', '203.0.113.7'],
    ['[2001:db8::1]:51234', '2001:db8::1'],
    ['[2001:db8::1]', '2001:db8::1'],
    ['2001:db8::1:443', '2001:db8::1:443'],
    ['2001:db8::1:51234', '2001:db8::1'],
    ['2001:db8:0:0:0:0:0:1:443', '2001:db8:0:0:0:0:0:1'],
    ['::ffff:203.0.113.7:51234', '::ffff:203.0.113.7'],
    ['[fe80::1%eth0.5]:51234', 'fe80::1'],
    ['"203.0.113.7"', '203.0.113.7'],
    ['For="[2001:db8::1]:51234";proto=https', '2001:db8::1'],
    ['unknown, 203.0.113.7:1,\t[::1], 127.0.0.1:443', '203.0.113.7'],
  ])('%s is %s', async (header, address) => {
    expect(await visitorOf(app, { 'x-forwarded-for': header })).toBe(address);
    expect(problemsOf(app)).toEqual([]);
  });

  test('may be missing, as from a health check', async () => {
    await visitorOf(app, {});
    expect(problemsOf(app)).toEqual([]);
  });
});

describe.each([
  [visitorOf, { 'x-forwarded-for': '203.0.113.7, unknown' }, /"unknown", which is no address/],
  [
    (app, headers) => withSocket(app, headers, (send) => send({ query: '{ __typename }' })),
    { forwarded: 'for=203.0.113.7' },
    /sets forwarded, but only X-Forwarded-For/,
  ],
])('an address that cannot be read', (visit, headers, problem) => {
  const app = useApp(options);

  test(`gets one warning: ${JSON.stringify(headers)}`, async () => {
    await visit(app, headers);
    await visit(app, headers);
    expect(problemsOf(app)).toEqual([expect.stringMatching(problem)]);
  });
});

describe('a nearby proxy that is not trusted', () => {
  const app = useApp({ ...options, env: {} });

  test('gets a warning, and its header is not believed', async () => {
    expect(await visitorOf(app, { 'x-forwarded-for': '203.0.113.7:1' })).not.toContain('203');
    expect(problemsOf(app)).toEqual([expect.stringContaining('is not in TRUST_PROXY')]);
  });
});
