import { beforeAll, describe, expect, test } from '@jest/globals';
import { isFork } from '../../scripts/project.ts';
import type { Environment } from '../../src/platform/settings/settings.ts';
import type { Api } from '../api.ts';
import { DEMO_STAFF } from '../demo.ts';
import { signIn } from '../oauth.ts';
import { inputsOf, variablesFor } from './arguments.ts';
import { useFingerprint } from './fingerprint.ts';
import { useKeyTests } from './keys.ts';
import { createOperatorView } from './operator-view.ts';
import { openField, routes, type Route } from './routes.ts';
import { acrossTenants } from './samples.ts';
import { declareSharingTests } from './sharing.ts';
import {
  addOutsider,
  call,
  callerFor,
  createTenant,
  FAULTS,
  rowsOf,
  UNKNOWN_ID,
  unknownIdCode,
  usable,
  useQuietApp,
  type FilledTenant,
} from './tenant.ts';

const guarded = routes.filter(({ field }) => field.guards.length > 0);
const forTenants = guarded.filter(({ needs }) => !needs.has('requiresOperator') && needs.size < 2);
const forOperators = guarded.filter(({ needs }) => needs.has('requiresOperator') && needs.size < 2);

type TokenKind = 'organization' | 'account';

/** The kinds of token that each of the core's guards turns away. */
const WRONG_TOKENS: Record<string, TokenKind[]> = {
  requiresToken: [],
  requiresAccount: ['organization'],
  requiresOrgScope: ['account'],
  requiresOperator: ['organization', 'account'],
};

/** Selects the ids of what a query gives: of one object, of a list, or of a page's nodes. */
function idsSelection({ field, isMutation }: Route): string | undefined {
  if (isMutation || acrossTenants.includes(`${field.parent.name}.${field.name}`)) return undefined;
  const nodes = openField(field.type, 'nodes');
  if (!openField((nodes ?? field).type, 'id')) return undefined;
  return nodes ? 'nodes { id }' : 'id';
}

/** With every role and share, so that nothing else stands in the way. The token is from before. */
async function addGuest(tenant: FilledTenant) {
  const { memberId, api } = await addOutsider(tenant);
  await tenant.app.sql(
    `WITH guest AS (UPDATE members SET tenantry_is_guest = true WHERE id = $2)
     INSERT INTO tenantry_shares (organization_id, row_id, member_id, level)
     SELECT $1, id, $2, 'MANAGE' FROM tenantry_shareable_rows WHERE organization_id = $1`,
    [tenant.id, memberId],
  );
  return api;
}

export function declareGuardTests(env?: Environment): void {
  const app = useQuietApp(env);
  const fingerprint = useFingerprint(app);
  let ours: FilledTenant, theirs: FilledTenant, bystander: FilledTenant;
  let tokens: Record<TokenKind, Api>, permissions: string[], operator: Api, theirRows: string[];
  let guest: Api;

  beforeAll(async () => {
    [ours, theirs, bystander] = await Promise.all([
      createTenant(app),
      createTenant(app),
      createTenant(app),
    ]);
    // Our owner owns theirs too, so only the token stands between the two.
    await theirs.addMember(ours.owner.email, ['owner']);
    theirs.ids = theirs.ids.filter((id) => !ours.ids.includes(id));
    // A serial number could be that of a row in another table.
    theirRows = (await rowsOf(app, theirs.id)).map(({ id }) => id).filter((id) => /\D/.test(id));
    tokens = { organization: ours.owner.api, account: await ours.owner.session.account() };
    operator = await (await signIn(app, DEMO_STAFF)).account();
    const listed = await ours.owner.api.request<{ permissions: { name: string }[] }>(
      '{ permissions { name } }',
    );
    permissions = listed.permissions.map(({ name }) => name);
    guest = await addGuest(ours);
  });

  async function expectNoChange(action: () => Promise<void>) {
    const before = await fingerprint();
    await action();
    expect(await fingerprint()).toEqual(before);
  }

  const expectRefusal = (api: Api, route: Route, refusal: object) =>
    expectNoChange(async () => {
      const outcome = await call(api, route, variablesFor(route, ours));
      expect(outcome).toMatchObject({ ...refusal, hasValue: false });
    });

  test('the schema yields root and nested fields', () => {
    expect(guarded.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Mutation.deleteRole', 'Query.organizations.nodes.members']),
    );
  });

  test('the fingerprint notices a change to one row', async () => {
    const before = await fingerprint();
    await app.sql("UPDATE organizations SET description = 'Changed' WHERE id = $1", [ours.id]);
    expect(await fingerprint()).toEqual({ ...before, 'public.organizations': expect.any(String) });
    expect(await fingerprint()).not.toEqual(before);
  });

  declareSharingTests(app, expectNoChange);
  const declareKeyTests = useKeyTests({
    tenants: () => ({ ours, theirs, bystander }),
    expectNoChange,
  });

  describe.each(guarded)('$name', (planned) => {
    const { guards } = planned.field;
    // Carrying out a mutation needs new data each time, so a small project does it only for its own.
    const isCarriedOut = isFork || !planned.isOurs || !planned.isMutation;
    let route: Route;
    beforeAll(async () => {
      // An operator's test may have added a permission, and some fields need every one.
      ours.owner.api = await ours.owner.session.organization(ours.id);
      route = await usable(planned, { ...ours, operator });
    });

    test('needs a token', () => expectRefusal(app.api(), route, { code: 'UNAUTHENTICATED' }));

    for (const kind of new Set(guards.flatMap(({ name }) => WRONG_TOKENS[name] ?? []))) {
      test(`refuses an owner's ${kind} token`, () =>
        expectRefusal(tokens[kind], route, { code: 'FORBIDDEN' }));
    }

    declareKeyTests?.(planned, () => route);

    if (isCarriedOut && forOperators.includes(planned)) {
      test("lets an operator's token through", async () => {
        const view = await createOperatorView(bystander, operator);
        expect(await call(operator, route, variablesFor(route, view))).toMatchObject({
          code: 'OK',
        });
      });
    }

    if (!forTenants.includes(planned)) return;

    if (guards.some(({ name }) => name === 'requiresNonGuest'))
      test('refuses a guest', () => expectRefusal(guest, route, { code: 'FORBIDDEN' }));

    for (const scope of guards.flatMap(({ scopes }) => scopes)) {
      test(`refuses a token with every permission but ${scope}`, async () => {
        const others = permissions.filter((name) => name !== scope).join(' ');
        const api = await ours.owner.session.organization(ours.id, others);
        const requiredScopes = expect.arrayContaining([scope]);
        await expectRefusal(api, route, { code: 'FORBIDDEN', requiredScopes });
      });
    }

    for (const input of inputsOf(planned).filter(({ typeName }) => typeName === 'ID')) {
      const { path } = input;
      test(`finds nothing of another tenant's by ${path.join('.')}`, () =>
        expectNoChange(async () => {
          expect(theirs.ids).toContain(theirs.idFor('memberId'));
          const callWith = (value: string) =>
            call(callerFor(route, ours), route, variablesFor(route, ours, { path, value }));
          const unknown = await callWith(UNKNOWN_ID);
          expect(unknown.code).toMatch(unknownIdCode(route, input));
          for (const value of theirs.ids) expect(await callWith(value)).toEqual(unknown);
        }));
    }

    const selection = idsSelection(planned);
    if (selection) {
      test("shows no row of another tenant's", async () => {
        const query = route.document(selection);
        const { data } = await callerFor(route, ours).attempt(query, variablesFor(route, ours));
        const shown = JSON.stringify(data ?? null);
        expect(theirRows).toContain(theirs.owner.memberId);
        expect(theirRows.filter((id) => shown.includes(`"${id}"`))).toEqual([]);
      });
    }

    if (!isCarriedOut) return;

    test('lets the right token through', async () => {
      // A mutation may use up the organization, or with an account token the guest's account.
      const people = route.needs.has('requiresAccount') ? { owner: bystander.owner } : bystander;
      const tenant = route.isMutation ? await createTenant(app, people) : theirs;
      const variables = variablesFor(route, tenant);
      const { code } = await call(callerFor(route, tenant), route, variables);
      // Made-up arguments may break a rule of the feature's, which lies behind the guard.
      const refusals = route.hasOwnGuard ? [] : ['FORBIDDEN'];
      expect([...refusals, ...FAULTS]).not.toContain(code);
      if (route.isOurs)
        expect(code).toMatch(/^(OK|NULL|LAST_OWNER|INVITATION_INVALID|CONFLICT|NOT_FOUND)$/);
      const hasRealId =
        route.field.args.some(({ name }) => tenant.ids.some((id) => id === variables[name])) &&
        !JSON.stringify(variables).includes(UNKNOWN_ID);
      if (hasRealId) expect(code).not.toMatch(unknownIdCode(route, { name: 'id' }));
    });
  });
}
