import { useApp } from '../support/app.ts';
import { conflict, recordEvent, undoable } from '../../src/platform/index.ts';
import { userUpdated } from '../../src/features/accounts/index.ts';
import { unique } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { CREATE_ORGANIZATION, DELETE_ACCOUNT } from '../support/team-operations.ts';

const debtors = new Set();
const runs = [];
const fork = {
  beforeAccountDeletion: [
    undoable((ctx, targetId) => recordEvent(ctx, userUpdated, { organizationId: null, targetId })),
    undoable(async (_ctx, userId) => {
      if (debtors.has(userId)) throw conflict('Pay your invoice first.');
    }),
    // As one that calls another service.
    async (_ctx, userId) => runs.push(userId),
  ],
};
const app = useApp({ extraFeatures: [fork] });

const CHECK = `mutation { checkAccountDeletion { code message organizationSlug heldOrganizationId } }`;

async function found(api, name) {
  const input = { name, slug: unique('own') };
  return { ...input, ...(await api.request(CREATE_ORGANIZATION, { input })).createOrganization };
}

const counts = () =>
  app.sql(`SELECT (SELECT count(*) FROM members) AS members, (SELECT count(*) FROM audit_events) AS events,
    (SELECT count(*) FROM organizations) AS organizations, (SELECT count(*) FROM users) AS users`);

test('all that blocks a deletion is listed beforehand and in the refusal, and a check changes nothing', async () => {
  const { user, owner: neighbour } = await createOrganization(app, { user: ['member'] });
  const api = await user.session.account();
  const all = [];
  for (const name of ['Beta', 'alpha', 'Held 1', 'Held 2', 'Gone'])
    all.push(await found(api, name));
  const [beta, alpha, held1, held2, gone] = all;
  const remove = async ({ id }) =>
    (await user.session.organization(id)).request('mutation { deleteOrganization }');
  await remove(gone);
  await app.sql('UPDATE organizations SET closed_at = now() WHERE id = ANY ($1)', [
    [held1.id, held2.id],
  ]);
  debtors.add(user.id);

  const before = await counts();
  const { checkAccountDeletion: blockers } = await api.request(CHECK);
  expect(blockers).toMatchObject([
    { code: 'CONFLICT', heldOrganizationId: held1.id },
    { code: 'CONFLICT', heldOrganizationId: held2.id },
    { code: 'LAST_OWNER', organizationSlug: alpha.slug },
    { code: 'LAST_OWNER', organizationSlug: beta.slug },
    { code: 'CONFLICT', message: 'Pay your invoice first.' },
  ]);
  expect(await api.refusal(DELETE_ACCOUNT, { password: user.password })).toMatchObject({
    code: 'CONFLICT',
    message: blockers.map(({ message }) => message).join(' '),
    blockers: blockers.map(({ code, message }) => ({ code, message })),
  });
  expect(await counts()).toEqual(before);
  const { checkAccountDeletion: others } = await (await neighbour.session.account()).request(CHECK);
  expect(others).toMatchObject([{ code: 'LAST_OWNER' }]);

  for (const { id } of [held1, held2]) {
    await api.request('mutation ($id: ID!) { disownHeldOrganization(id: $id) }', { id });
  }
  for (const organization of [alpha, beta]) await remove(organization);
  debtors.clear();
  const cleared = await counts();
  expect(await api.request(CHECK)).toEqual({ checkAccountDeletion: [] });
  expect(await counts()).toEqual(cleared);
  await api.request(DELETE_ACCOUNT, { password: user.password });
  expect(runs).toEqual([user.id]);
});

test('organizations are searched, and paged by name in both directions', async () => {
  const [user] = await Promise.all([createUser(app), createOrganization(app)]);
  const api = await user.session.account();
  for (const name of ['Zoë', 'otto', 'Émile', 'otto', 'adam 100%']) await found(api, name);
  const query = `query ($search: String, $first: Int, $after: String, $last: Int, $before: String) {
    organizations(sort: NAME, search: $search, first: $first, after: $after, last: $last, before: $before) {
      totalCount nodes { name } pageInfo { startCursor endCursor }
    }
  }`;
  async function list(variables) {
    const { nodes, pageInfo, totalCount } = (await api.request(query, variables)).organizations;
    return { names: nodes.map(({ name }) => name), totalCount, ...pageInfo };
  }

  const first = await list({ first: 3 });
  const second = await list({ after: first.endCursor });
  expect([first.names, second.names]).toEqual([
    ['adam 100%', 'Émile', 'otto'],
    ['otto', 'Zoë'],
  ]);
  expect((await list({ last: 2, before: second.startCursor })).names).toEqual(['Émile', 'otto']);
  expect(await list({ search: 'EMILE' })).toMatchObject({ names: ['Émile'], totalCount: 1 });
  expect((await list({ search: '%' })).names).toEqual(['adam 100%']);
  expect(await api.refusal(query, { after: 'nonsense' })).toMatchObject({ field: 'after' });
});
