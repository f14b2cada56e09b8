import { jest } from '@jest/globals';
import fc from 'fast-check';
import { errors, generateKeyPair, SignJWT } from 'jose';
import { createAuthenticator } from '../../src/platform/auth/authenticate.ts';
import { createQueryLimits } from '../../src/platform/graphql-server/limits/query-limits.ts';
import { useApp } from '../support/app.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';

// The shortcuts in checking a caller, each against the plain way.

const app = useApp({ env: { WORKER: 'off' } });
afterEach(() => jest.useRealTimers());

test('the prepared and shared live check says what a plain one would, as things change', async () => {
  const users = await app.sql(`SELECT 'user' AS type, id FROM users ORDER BY email`);
  const machines = await app.sql(`SELECT 'machine' AS type, id FROM clients ORDER BY id`);
  const subject = fc
    .tuple(
      fc.constantFrom(...users, ...machines),
      fc.constantFrom(ORG_1, ORG_2, undefined),
      fc.subarray(['read:members', 'read:nothing']),
    )
    .map(([who, organizationId, scopes]) => ({ ...who, organizationId, scopes }));
  const change = fc.constantFrom(
    'UPDATE users SET suspended_at = CASE WHEN suspended_at IS NULL THEN now() END',
    'UPDATE users SET is_operator = NOT is_operator',
    'DELETE FROM role_permissions WHERE ctid = (SELECT min(ctid) FROM role_permissions)',
    'ALTER TABLE permissions ALTER description TYPE varchar(2000)',
    'ALTER TABLE members ADD IF NOT EXISTS fixture_added bigint',
  );
  const plain = { send: async ({ text, values }) => ({ rows: await app.sql(text, values) }) };
  const { liveCheck } = app.platform;

  await fc.assert(
    fc.asyncProperty(change, fc.array(subject, { maxLength: 4 }), async (sql, subjects) => {
      await app.sql(sql);
      const shared = subjects.map((one) => app.platform.database.lookUp(liveCheck.readAll, one));
      const alone = subjects.map((one) => liveCheck.read(plain, one));
      expect(await Promise.all(shared)).toEqual(await Promise.all(alone));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a remembered signature gives what verifying anew would, as time passes and keys go', async () => {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const published = new Set();
  const keys = {
    isPublished: (kid) => published.has(kid),
    verificationKey: ({ kid }) =>
      published.has(kid) ? publicKey : Promise.reject(new errors.JWKSNoMatchingKey()),
  };
  const start = Math.floor(Date.now() / 1000);
  const sign = (kid, seconds) =>
    new SignJWT({ jti: kid, sub: 'job', client_id: 'job', scope: '', org_uids: [ORG_1] })
      .setProtectedHeader({ alg: 'ES256', typ: 'at+jwt', kid })
      .setIssuer(app.config.issuerUrl)
      .setAudience(app.config.graphqlUrl)
      .setIssuedAt(start)
      .setExpirationTime(start + seconds)
      .sign(privateKey);
  const tokens = await Promise.all([sign('a', 10), sign('a', 60), sign('b', 30)]);
  const request = fc.record({
    token: fc.constantFrom(...tokens, `${tokens[0]}x`),
    organizationId: fc.constantFrom(ORG_1, ORG_2, undefined),
    secondsLater: fc.nat(10),
    kids: fc.subarray(['a', 'b'], { minLength: 1 }),
  });

  const real = ['nextTick', 'setImmediate', 'clearImmediate', 'queueMicrotask', 'performance'];
  jest.useFakeTimers({
    doNotFake: [...real, 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
  await fc.assert(
    fc.asyncProperty(fc.array(request, { minLength: 5 }), async (requests) => {
      jest.setSystemTime(start * 1000);
      const remembering = createAuthenticator(app.config, keys);
      for (const { token, organizationId, secondsLater, kids } of requests) {
        jest.setSystemTime(Date.now() + secondsLater * 1000);
        published.clear();
        for (const kid of kids) published.add(kid);
        const ask = (authenticate) =>
          authenticate({ authorization: `Bearer ${token}`, organizationId }).catch(String);
        expect(await ask(remembering)).toEqual(await ask(createAuthenticator(app.config, keys)));
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a query that was admitted before is judged as it would be anew', () => {
  const aliases = (count) => Array.from({ length: count }, (_, n) => `a${n}: __typename`).join(' ');
  const query = fc.oneof(
    fc.integer({ min: 29, max: 32 }).map((count) => `{ ${aliases(count)} }`),
    fc.constantFrom(3_000, 3_001, 9_000).map((count) => `${'#\n'.repeat(count)}{ __typename }`),
    fc.constantFrom('', '{', 'subscription { __typename @skip(if: true) }', 7),
  );
  const create = () => createQueryLimits({ RATE_LIMIT: false }, app.platform.schema());
  const remembering = create();
  return fc.assert(
    fc.asyncProperty(query, async (query) => {
      const ask = (admit) => admit({ ip: '127.0.0.1', query }).catch(String);
      expect(await ask(remembering)).toBe(await ask(create()));
    }),
    { seed: 1, numRuns: 100 },
  );
});
