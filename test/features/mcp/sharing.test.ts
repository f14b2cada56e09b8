import { useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { call, namesOf, withKey } from './assistant.ts';

const app = useApp();

const SHARE = `mutation ($id: ID!, $input: ShareInput!) { shareProject(id: $id, input: $input) { id } }`;
const projectsOf = async (client) =>
  (await call(client, 'list_projects')).organization.projects.nodes.map(({ name }) => name);

test('a tool sees the rows that its member sees', async () => {
  const { owner, ada, guest } = await createOrganization(app, {
    ada: ['member'],
    guest: ['member'],
  });
  const stranger = (await createOrganization(app)).owner;
  await app.sql('UPDATE members SET tenantry_is_guest = true WHERE id = $1', [guest.memberId]);
  const clients = await Promise.all(
    [owner, ada, guest, stranger].map((it) =>
      withKey(app, it, ['read:projects', 'write:projects']),
    ),
  );
  const create = async (input) =>
    (await call(clients[0], 'create_project', { input })).createProject;
  await create({ name: 'Open' });
  const { id } = await create({ name: 'Secret', isRestricted: true });
  expect(await Promise.all(clients.map(projectsOf))).toEqual([
    ['Open', 'Secret'],
    ['Open'],
    [],
    [],
  ]);

  await owner.api.request(SHARE, { id, input: { memberId: guest.memberId, level: 'VIEW' } });
  expect(await projectsOf(clients[2])).toEqual(['Secret']);
});

test('a guest is neither shown nor served a tool that is not for guests', async () => {
  const { ada } = await createOrganization(app, { ada: ['member'] });
  const client = await withKey(app, ada, []);
  expect(await namesOf(client)).toEqual(expect.arrayContaining(['get_organization', 'list_roles']));
  await app.sql('UPDATE members SET tenantry_is_guest = true WHERE id = $1', [ada.memberId]);
  expect(await namesOf(client)).toEqual(['get_organization']);
  expect((await call(client, 'list_roles')).errors).toMatchObject([
    { code: 'FORBIDDEN', message: 'This is not for guests.' },
  ]);
});
