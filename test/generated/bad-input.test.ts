import { isNonNullType } from 'graphql';
import { DEMO_STAFF } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';
import { inputsOf, variablesFor } from './arguments.ts';
import { useFingerprint } from './fingerprint.ts';
import { createOperatorView } from './operator-view.ts';
import { routes } from './routes.ts';
import { call, callerFor, createTenant, unknownIdCode, usable, useQuietApp } from './tenant.ts';

const app = useQuietApp();
const fingerprint = useFingerprint(app);

const BAD_TEXT = {
  empty: '',
  blank: ' \t ',
  'too long': 'x'.repeat(200_000),
  NUL: 'long enough\0for a password',
  'a lone surrogate': 'long enough\ud800for a password',
};
const BAD_VALUES = {
  String: BAD_TEXT,
  ID: { ...BAD_TEXT, malformed: "1' OR '1", 'almost a UUID': '00000000-0000-4000-8000-0000000g' },
  Int: { negative: -1, huge: 2 ** 31 - 1 },
};
const BAD_CURSORS = {
  malformed: 'not a cursor',
  'a cursor with a malformed key': Buffer.from('members:\0').toString('base64url'),
};

const REFUSED = /^BAD_USER_INPUT$/;
const ACCEPTED_OR_REFUSED = /^(OK|NULL|BAD_USER_INPUT|CONFLICT)$/;

function expectedCode(route, input, value) {
  if (value === null) return ACCEPTED_OR_REFUSED;
  if (input.typeName === 'ID') return unknownIdCode(route, input);
  if (input.typeName === 'Int' && !/^(first|last|overlapSeconds)$/.test(input.name))
    return ACCEPTED_OR_REFUSED;
  if (input.name === 'token') return /^INVITATION_INVALID$/;
  const isOptional = !isNonNullType(input.type) || !route.isMutation;
  const mayBeBlank = isOptional && !/^(name|slug|after|before)$/.test(input.name);
  // A query stores nothing, so it need not mind what it finds nothing for.
  const isLookup = !route.isMutation && !/^(search|after|before)$/.test(input.name);
  if (isLookup) return ACCEPTED_OR_REFUSED;
  return mayBeBlank && String(value).trim() === '' ? ACCEPTED_OR_REFUSED : REFUSED;
}

function casesOf(route) {
  return inputsOf(route).flatMap((input) =>
    Object.entries({
      ...BAD_VALUES[input.typeName],
      ...(/^(after|before)$/.test(input.name) && BAD_CURSORS),
      ...(!isNonNullType(input.type) && { null: null }),
    }).map(([label, value]) => ({ title: `${input.path.join('.')} is ${label}`, input, value })),
  );
}

let tenant, operator;

beforeAll(async () => {
  tenant = await createTenant(app);
  operator = await (await signIn(app, DEMO_STAFF)).account();
});

const withInput = routes.filter((route) => route.needs.size < 2 && casesOf(route).length > 0);

describe.each(withInput)('$name answers properly', (planned) => {
  const snapshot = () => planned.isMutation && fingerprint();
  let view, route;

  beforeAll(async () => {
    view = planned.needs.has('requiresOperator')
      ? await createOperatorView(tenant, operator)
      : tenant;
    route = await usable(planned, view);
  });

  test.each(casesOf(planned))('when $title', async ({ input, value }) => {
    const variables = variablesFor(route, view, { path: input.path, value });
    const before = await snapshot();
    const { code, field } = await call(callerFor(route, view), route, variables);

    // Behind a guard of a feature's own, the input may never be looked at.
    if (!route.hasOwnGuard || code !== 'FORBIDDEN')
      expect(code).toMatch(expectedCode(route, input, value));
    if (code === 'BAD_USER_INPUT') expect(input.path).toContain(field);
    if (code !== 'OK') expect(await snapshot()).toEqual(before);
  });
});
