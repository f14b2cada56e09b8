import { useApp } from '../support/app.ts';
import { SET_ROLES } from '../support/team-operations.ts';

const app = useApp();

test.each([
  ['a variable', 'subscription ($x: Boolean!) { organizationEvents @include(if: $x) { id } }'],
  [
    'a fragment',
    'subscription { ...F @skip(if: true) } fragment F on Subscription { organizationEvents { id } }',
  ],
])("a condition at a subscription's root, by %s, is refused as bad input", async (_how, query) => {
  expect(await app.api().refusal(query)).toMatchObject({ code: 'BAD_USER_INPUT', field: 'query' });
});

test('more bad variables than graphql-js will list are still bad input', async () => {
  const { errors } = await app
    .api()
    .attempt(SET_ROLES, { memberId: 'x', roleIds: Array(60).fill(null) });
  expect(new Set(errors.map((error) => error.extensions.code))).toEqual(
    new Set(['BAD_USER_INPUT']),
  );
});
