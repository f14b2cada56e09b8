import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { decodeEventCursor, encodeEventCursor } from '../../src/features/audit/event-cursor.ts';
import { bearerToken } from '../../src/platform/auth/authenticate.ts';
import { permissionName, splitScope } from '../../src/platform/auth/permissions.ts';
import { SetupError } from '../../src/platform/errors.ts';
import { decodeCursor, encodeCursor } from '../../src/platform/graphql/cursor.ts';
import { useApp } from '../support/app.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';

const app = useApp();

/** Seeded, so that a failure can be repeated. */
const forAll = (arbitrary, check) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    { seed: 1, numRuns: 150 },
  );

const anyText = fc.string({ unit: 'binary' });
const insertion = fc.tuple(fc.nat(), fc.string({ minLength: 1 }));
const insert = (text, [place, extra]) =>
  text.slice(0, place % text.length) + extra + text.slice(place % text.length);

describe('cursors', () => {
  const members = { list: 'members' };

  test('a page cursor gives its key back, unchanged and in its own list only', () =>
    forAll(fc.tuple(fc.uuid(), insertion, anyText), ([id, change, text]) => {
      const cursor = encodeCursor(members, id);
      expect(decodeCursor(members, cursor)).toBe(id);
      expect(() => decodeCursor({ list: 'invitations' }, cursor)).toThrow('is not a cursor');
      for (const wrong of [insert(cursor, change), text, encodeCursor(members, text)]) {
        expect(() => decodeCursor(members, wrong)).toThrow('is not a cursor');
      }
    }));

  test('an event cursor gives its place back, unchanged and in its own organization only', () =>
    forAll(fc.tuple(fc.maxSafeNat(), insertion), ([sequence, change]) => {
      const { vault } = app.platform;
      const position = { organizationId: ORG_1, sequence: String(sequence) };
      const cursor = encodeEventCursor(vault, position);
      expect(decodeEventCursor(vault, ORG_1, cursor)).toEqual(position);
      expect(() => decodeEventCursor(vault, ORG_2, cursor)).toThrow('is not a cursor');
      expect(() => decodeEventCursor(vault, ORG_1, insert(cursor, change))).toThrow(
        'is not a cursor',
      );
    }));
});

test('permissions come out of a scope as they went in, each once', () => {
  const name = fc
    .string()
    .map((text) => permissionName.safeParse(text).data)
    .filter(Boolean);
  return forAll(fc.tuple(fc.uniqueArray(name), fc.constantFrom(' ', '   ')), ([names, gap]) => {
    expect(splitScope([...names, ...names, ''].join(gap))).toEqual(names);
  });
});

describe('the Authorization header', () => {
  test('gives exactly one token, in any case of the scheme', () => {
    const token = fc.stringMatching(/^[\w.~+/-]+=*$/);
    return forAll(fc.tuple(fc.mixedCase(fc.constant('bearer')), token), ([scheme, token]) => {
      expect(bearerToken(`${scheme} ${token}`)).toBe(token);
      for (const wrong of [`Basic ${token}`, `${scheme}${token}`, `${scheme} ${token} ${token}`]) {
        expect(() => bearerToken(wrong)).toThrow('must be "Bearer <token>"');
      }
    });
  });

  test('is answered with 401 whatever is made up', () => {
    const part = fc.json().map((json) => Buffer.from(json).toString('base64url'));
    const jwt = fc.tuple(part, part, part).map((parts) => parts.join('.'));
    return forAll(fc.oneof(fc.string(), jwt), async (token) => {
      const api = app.api(undefined, { authorization: `Bearer ${token}` });
      expect((await api.attempt('{ __typename }')).status).toBe(401);
    });
  });
});

test('an import file with any one value replaced is imported, or refused with its problems', () => {
  const demo = JSON.parse(readFileSync('examples/demo-tenants.json', 'utf8'));
  // Hashing them would take most of the time.
  for (const user of demo.users) delete user.password;
  const pathsIn = (value) =>
    Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, inner]) => [
      [key],
      ...pathsIn(inner).map((path) => [key, ...path]),
    ]);
  const replacement = fc.oneof(fc.jsonValue({ maxDepth: 2 }), anyText, fc.constant('\0'));
  return forAll(fc.tuple(fc.constantFrom(...pathsIn(demo)), replacement), async ([path, value]) => {
    const file = JSON.parse(JSON.stringify(demo));
    path.slice(0, -1).reduce((inner, key) => inner[key], file)[path.at(-1)] = value;
    const failure = await app.import(file).catch((error) => error);
    expect(failure instanceof SetupError ? undefined : failure).toBeUndefined();
  });
});
