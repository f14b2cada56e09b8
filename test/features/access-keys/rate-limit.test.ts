import { crc32 } from 'node:zlib';
import { useApp } from '../../support/app.ts';
import { createKey, exchangeKey, MEMBERS } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';

const app = useApp({ env: { RATE_LIMIT: 'on' } });

/** Well formed, so that only the database can tell that it is wrong. */
function wrongKey(number) {
  const start = `tnt_${String(number).padStart(40, '0')}`;
  return start + crc32(start).toString(16).padStart(8, '0');
}

async function expectLimited(statusOf, refused) {
  const { secret } = await createKey(app, (await createOrganization(app)).owner);
  const statuses = [];
  for (let number = 0; number <= 300; number += 1) statuses.push(await statusOf(wrongKey(number)));
  expect([...new Set(statuses)]).toEqual([refused, 429]);
  expect(await statusOf(secret)).toBe(200);
}

test('wrong keys are limited at the API, and a right one still passes', () =>
  expectLimited(async (secret) => (await app.api(secret).attempt(MEMBERS)).status, 401));

test('so are they in an exchange', () =>
  expectLimited(async (secret) => (await exchangeKey(app, { secret })).status, 400));
