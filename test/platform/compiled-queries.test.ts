import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';

const app = useApp();

const QUERY = `query ($first: Int, $withRoles: Boolean! = true) {
  viewer { name invitations { id } }
  organization {
    createdAt
    billingEmail
    ... on Organization { members(first: $first) { totalCount edges { cursor node { ...Who } } } }
  }
}
fragment Who on Member { user { email } roles @include(if: $withRoles) { name permissions } }`;

test('a query gives the same answers and refusals once it has been compiled', async () => {
  const { owner, member, guest } = await createOrganization(app, { member: ['member'], guest: [] });
  const cases = [
    [owner.api, { first: 2 }],
    [owner.api, { withRoles: false }],
    [owner.api, { first: 101 }],
    [owner.api, { first: 'many' }],
    [member.api, {}],
    [guest.api, {}],
    [await owner.session.account(), {}],
  ];
  const answers = () =>
    Promise.all(
      cases.map(async ([api, variables]) => {
        const { status, data, errors = [] } = await api.attempt(QUERY, variables);
        return {
          status,
          data,
          errors: errors.toSorted((a, b) => `${a.path}`.localeCompare(`${b.path}`)),
        };
      }),
    );

  const interpreted = await answers();
  for (let run = 0; run < 60; run += 1) await owner.api.attempt(QUERY);
  expect(await answers()).toEqual(interpreted);

  await app.sql('DELETE FROM member_roles WHERE member_id = $1', [member.memberId]);
  expect((await member.api.attempt(QUERY)).data.organization.members).toBeNull();
});
