import { beforeAll, describe, expect, test } from '@jest/globals';
import { isNonNullType } from 'graphql';
import { isFork } from '../../scripts/project.ts';
import type { Environment } from '../../src/platform/settings/settings.ts';
import type { Api } from '../api.ts';
import { DEMO_STAFF } from '../demo.ts';
import { signIn } from '../oauth.ts';
import { inputsOf, variablesFor, type PlacedInput } from './arguments.ts';
import { useFingerprint } from './fingerprint.ts';
import { createOperatorView } from './operator-view.ts';
import { routes, type Route } from './routes.ts';
import {
  call,
  callerFor,
  createTenant,
  isRemoval,
  unknownIdCode,
  usable,
  useQuietApp,
  type FilledTenant,
} from './tenant.ts';

const BAD_TEXT = {
  empty: '',
  blank: ' \t ',
  'too long': 'x'.repeat(20_000),
  NUL: 'long enough\0for a password',
  'a lone surrogate': 'long enough\ud800for a password',
};
const BAD_VALUES: Record<string, Record<string, unknown>> = {
  String: BAD_TEXT,
  ID: { ...BAD_TEXT, malformed: "1' OR '1", 'almost a UUID': '00000000-0000-4000-8000-0000000g' },
  CalendarDate: { 'no day': '2030-02-30', 'in year 0': '0000-01-01' },
  Decimal: { 'no number': 'NaN', 'too long': '9'.repeat(200_000) },
  Int: { negative: -1, huge: 2 ** 31 - 1 },
};
const BAD_CURSORS = {
  malformed: 'not a cursor',
  'a cursor with a malformed key': Buffer.from('members:\0').toString('base64url'),
};

const REFUSED = /^BAD_USER_INPUT$/;
const ACCEPTED_OR_REFUSED = /^(OK|NULL|BAD_USER_INPUT)$/;
const ANY_ANSWER = /^(OK|NULL|BAD_USER_INPUT|CONFLICT|NOT_FOUND)$/;

function expectedCode(route: Route, input: PlacedInput, value: unknown) {
  const lenient = route.isOurs ? ACCEPTED_OR_REFUSED : ANY_ANSWER;
  // A recent sign-in will do in place of the password, so the mutation goes ahead.
  if (value === null) return input.path.join() === 'password' ? ANY_ANSWER : lenient;
  if (input.typeName === 'ID') return unknownIdCode(route, input);
  if (input.path.some(isRemoval)) return lenient;
  if (/^(first|last|after|before)$/.test(input.name)) return REFUSED;
  // A fork may take any number, and its queries need not mind what they find nothing for.
  if (!route.isOurs && (input.typeName === 'Int' || !route.isMutation)) return lenient;
  if (route.isOurs && route.isMutation && input.name === 'token') return /^INVITATION_INVALID$/;
  // What comes from an address bar is simply not found, and `inviteMembers` answers for each address.
  if (!route.isMutation && /^(token|slug)$/.test(input.name)) return /^NULL$/;
  if (route.isOurs && input.name === 'emails') return /^OK$/;
  const mayBeBlank = !isNonNullType(input.type) && !/^(name|slug)$/.test(input.name);
  return mayBeBlank && typeof value === 'string' && value.trim() === '' ? lenient : REFUSED;
}

/** A bad entry in `addTags` may be reported for the list that results, `tags`. */
const withWholeList = (name: string) => [
  name,
  name.replace(/^add(\w)/, (_, first: string) => first.toLowerCase()),
];

function casesOf(route: Route) {
  return inputsOf(route).flatMap((input) =>
    Object.entries<unknown>({
      ...BAD_VALUES[input.typeName],
      ...(!route.isOurs && input.typeName === 'String' && { 'too long': 'x'.repeat(200_000) }),
      ...(/^(after|before)$/.test(input.name) && BAD_CURSORS),
      ...(!isNonNullType(input.type) && { null: null }),
    }).map(([label, value]) => ({ title: `${input.path.join('.')} is ${label}`, input, value })),
  );
}

// A field checks its input alike however it is reached, so one route to each will do.
const withInput = routes
  // A project cannot change our resolvers, and trying them all would double the time of its tests.
  .filter((route) => isFork || !route.isOurs)
  .filter((route) => route.needs.size < 2 && casesOf(route).length > 0)
  .filter(
    (route, _index, all) => route === all.find((it) => it.alternatives === route.alternatives),
  );

export function declareBadInputTests(env?: Environment): void {
  // Jest refuses hooks without tests.
  if (withInput.length === 0) return;
  const app = useQuietApp(env);
  const fingerprint = useFingerprint(app);
  let tenant: FilledTenant, operator: Api;

  beforeAll(async () => {
    tenant = await createTenant(app);
    operator = await (await signIn(app, DEMO_STAFF)).account();
  });

  describe.each(withInput)('$name answers properly', (planned) => {
    const snapshot = async () => planned.isMutation && fingerprint();
    let view: FilledTenant, route: Route;

    beforeAll(async () => {
      // An operator's test may have added a permission, and some fields need every one.
      tenant.owner.api = await tenant.owner.session.organization(tenant.id);
      view = planned.needs.has('requiresOperator')
        ? await createOperatorView(tenant, operator)
        : tenant;
      route = await usable(planned, view);
    });

    test.each(casesOf(planned))('when $title', async ({ input, value }) => {
      const variables = variablesFor(route, view, { path: input.path, value });
      const before = await snapshot();
      const { code, field, fields } = await call(callerFor(route, view), route, variables);

      // Behind a guard of a feature's own, the input may never be looked at.
      if (!route.hasOwnGuard || code !== 'FORBIDDEN')
        expect(code).toMatch(expectedCode(route, input, value));
      if (code === 'BAD_USER_INPUT' && (route.isOurs || field))
        expect(input.path.flatMap(withWholeList)).toContain(field);
      if (code === 'BAD_USER_INPUT' && route.isOurs) {
        const problem = {
          field: expect.stringContaining(String(field)),
          reason: expect.stringMatching(/^[A-Z_]+$/),
        };
        expect(fields?.[0]).toMatchObject(problem);
      }
      if (code !== 'OK') expect(await snapshot()).toEqual(before);
    });
  });
}
