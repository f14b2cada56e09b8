import { createOrganization } from '../support/fixtures.ts';
import { machine, requestToken, signIn } from '../support/oauth.ts';
import { asClient, createClient } from '../support/team-operations.ts';
import { outcomeOf, PLATFORM, TEMPLATE_ROLES, useOperators } from './operator-fixtures.ts';

const { app, operators } = useOperators();

const CREATE = `mutation ($input: CreateOAuthClientInput!) {
  createOAuthClient(input: $input) { client { id } secret }
}`;
const UPDATE = `mutation ($id: ID!, $input: UpdateOAuthClientInput!) {
  updateOAuthClient(id: $id, input: $input) { globalRoles { name } }
}`;
const ROTATE = `mutation ($id: ID!, $overlap: Int) {
  rotateOAuthClientSecret(id: $id, overlapSeconds: $overlap) { secret }
}`;
const DELETE = `mutation ($id: ID!) { deleteOAuthClient(id: $id) }`;
const LINK = `mutation ($id: ID!, $in: ID!, $roleIds: [ID!]! = []) {
  linkOAuthClient(clientId: $id, organizationId: $in, roleIds: $roleIds) { roles { name } }
}`;
const UNLINK = `mutation ($id: ID!, $in: ID!) { unlinkOAuthClient(clientId: $id, organizationId: $in) }`;
const CLIENTS =
  '{ oauthClients(first: 50) { nodes { id links(first: 5) { nodes { roles { name } } } } } }';
const MEMBERS = '{ organization { members { totalCount } } }';

let team;

beforeAll(async () => {
  team = await createOrganization(app);
});

const tokenStatus = async (client) =>
  (await requestToken(app, client, { grant_type: 'client_credentials' })).status;

describe.each(operators)('a $kind operator', (operator) => {
  async function create(settings = {}) {
    const input = { name: 'Client', type: 'MACHINE', ...settings };
    const { client, secret } = await operator.audited('oauth_client.created', CREATE, { input });
    return { id: client.id, secret };
  }
  const update = ({ id }, input) => operator.audited('oauth_client.updated', UPDATE, { id, input });
  const listed = async ({ id }) =>
    (await operator.api.request(CLIENTS)).oauthClients.nodes.find((client) => client.id === id);

  test.each(['SPA', 'WEB'])('registers a %s app, whose sign-ins end with it', async (type) => {
    const redirectUri = 'http://localhost:3000/new';
    const client = { ...(await create({ type, redirectUris: [redirectUri] })), redirectUri };
    expect(client.secret === null).toBe(type === 'SPA');
    const api = await (await signIn(app, team.owner, { client })).organization(team.id);
    expect(await outcomeOf(api, MEMBERS)).toBe('OK');

    await operator.audited('oauth_client.deleted', DELETE, { id: client.id });
    expect(await outcomeOf(api, MEMBERS)).toBe('UNAUTHENTICATED');
    expect(await listed(client)).toBeUndefined();
  });

  test('links a machine, replaces its roles and unlinks it, for the token that it has', async () => {
    const client = await create();
    const link = { id: client.id, in: team.id };
    const roleIds = [team.roleIds.admin];
    await operator.audited('machine_client.linked', LINK, { ...link, roleIds }, team.id);
    expect((await listed(client)).links.nodes).toEqual([{ roles: [{ name: 'admin' }] }]);
    const api = await asClient(app, client, team);
    expect(await outcomeOf(api, MEMBERS)).toBe('OK');

    await operator.audited('machine_client.updated', LINK, link, team.id);
    expect(await outcomeOf(api, MEMBERS)).toBe('FORBIDDEN');
    await operator.api.request(LINK, { ...link, roleIds });
    await operator.audited('machine_client.unlinked', UNLINK, link, team.id);
    expect(await outcomeOf(api, MEMBERS)).toBe('FORBIDDEN');
    expect((await listed(client)).links.nodes).toEqual([]);
  });

  test('gives a machine global roles, which go with the global flag', async () => {
    const client = await create({ isGlobal: true, globalRoleIds: [team.roleIds.admin] });
    const api = await asClient(app, client, team);
    expect(await update(client, { name: 'Renamed' })).toEqual({ globalRoles: [{ name: 'admin' }] });
    expect(await outcomeOf(api, MEMBERS)).toBe('OK');
    expect(await update(client, { isGlobal: false })).toEqual({ globalRoles: [] });
    expect(await outcomeOf(api, MEMBERS)).toBe('FORBIDDEN');
  });

  test("takes a machine's operator flag, for the token that it has", async () => {
    const client = await create({ isOperator: true });
    const api = await machine(app, client, PLATFORM);
    expect(await outcomeOf(api, TEMPLATE_ROLES)).toBe('OK');
    expect(await outcomeOf(await machine(app, client), TEMPLATE_ROLES)).toBe('FORBIDDEN');
    await update(client, { isOperator: false });
    expect(await outcomeOf(api, TEMPLATE_ROLES)).toBe('FORBIDDEN');
  });

  test.each([
    { overlap: 0, old: 401 },
    { overlap: 60, old: 200 },
  ])('rotates a secret with an overlap of $overlap seconds', async ({ overlap, old }) => {
    const { id, secret } = await create();
    const next = await operator.audited('oauth_client.secret_rotated', ROTATE, { id, overlap });
    expect(await tokenStatus({ id, secret: next.secret })).toBe(200);
    await operator.audited('oauth_client.secret_rotated', ROTATE, { id, overlap: 30 });
    expect(await tokenStatus({ id, secret })).toBe(old);
  });

  test.each([
    ['redirectUris', { type: 'WEB' }],
    ['isOperator', { type: 'SPA', redirectUris: ['http://localhost/cb'], isOperator: true }],
    ['globalRoleIds', { type: 'MACHINE', globalRoleIds: ['any'] }],
  ])('is told when %s does not fit the client', async (field, settings) => {
    const refusal = await operator.api.refusal(CREATE, { input: { name: 'Misfit', ...settings } });
    expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field });
  });

  test("cannot reach a tenant's own client", async () => {
    const client = await createClient(team.owner.api, [team.roleIds.admin]);
    const variables = { id: client.id, in: team.id, input: { isGlobal: true } };
    for (const mutation of [UPDATE, ROTATE, DELETE, LINK, UNLINK]) {
      expect((await operator.api.refusal(mutation, variables)).code).toBe('NOT_FOUND');
    }
    expect(await listed(client)).toBeUndefined();
    expect(await outcomeOf(await asClient(app, client, team), MEMBERS)).toBe('OK');
  });
});
