import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { dumpDatabase } from '../support/database.ts';
import { requestToken } from '../support/oauth.ts';
import {
  asClient,
  createClient,
  createSharedClient,
  DELETE_CLIENT,
  ROTATE_SECRET,
  UPDATE_CLIENT,
} from '../support/team-operations.ts';

const app = useApp();

const LIST = '{ organization { machineClients { nodes { id isShared } } } }';
const MEMBERS = '{ organization { members { totalCount } } }';

let ours, theirs, api;
beforeAll(async () => {
  [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  api = ours.owner.api;
});

const create = () => createClient(api, [ours.roleIds.member]);
const listed = async () => (await api.request(LIST)).organization.machineClients.nodes;

async function tokenAnswer(client, { id } = ours) {
  const { body } = await requestToken(app, client, {
    grant_type: 'client_credentials',
    organization_id: id,
  });
  return body.error ?? 'issued';
}

async function rotate({ id }, overlapSeconds = undefined) {
  return {
    id,
    ...(await api.request(ROTATE_SECRET, { id, overlapSeconds })).rotateMachineClientSecret,
  };
}

test('a client gets tokens for its own organization only', async () => {
  const client = await create();
  expect(await listed()).toContainEqual({ id: client.id, isShared: false });
  expect(await tokenAnswer(client)).toBe('issued');
  expect(await tokenAnswer(client, theirs)).toBe('access_denied');
});

test('a secret is shown once, and is in neither the database nor the log', async () => {
  const first = await create();
  const second = await rotate(first, 60);
  const kept = (await dumpDatabase(app.config.DATABASE_URL)) + JSON.stringify(app.logs);
  expect(kept).toContain(first.id);
  for (const { secret } of [first, second]) expect(kept).not.toContain(secret);
});

test('rotation ends every earlier secret at once, also one in its overlap', async () => {
  const first = await create();
  const second = await rotate(first, 3600);
  const third = await rotate(second);
  expect(await tokenAnswer(first)).toBe('invalid_client');
  expect(await tokenAnswer(second)).toBe('invalid_client');
  expect(await tokenAnswer(third)).toBe('issued');
});

test('with an overlap, the old secret works until that ends', async () => {
  const old = await create();
  const current = await rotate(old, 3600);
  expect(await tokenAnswer(old)).toBe('issued');
  await app.sql(
    `UPDATE client_secrets SET expires_at = expires_at - interval '1 hour' WHERE client_id = $1`,
    [old.id],
  );
  expect(await tokenAnswer(old)).toBe('invalid_client');
  expect(await tokenAnswer(current)).toBe('issued');
});

test.each([-1, 7 * 24 * 3600 + 1])(
  'an overlap of %i seconds is refused',
  async (overlapSeconds) => {
    const client = await create();
    expect(await api.refusal(ROTATE_SECRET, { id: client.id, overlapSeconds })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'overlapSeconds',
    });
    expect(await tokenAnswer(client)).toBe('issued');
  },
);

test('a change of roles applies to the tokens that the client has', async () => {
  const client = await create();
  const job = await asClient(app, client, ours);
  const update = async (input) =>
    (await api.request(UPDATE_CLIENT, { id: client.id, input })).updateMachineClient;
  expect(await update({ name: 'Sync' })).toEqual({ name: 'Sync', roles: [{ name: 'member' }] });
  await job.request(MEMBERS);
  expect(await update({ roleIds: [] })).toEqual({ name: 'Sync', roles: [] });
  expect(await job.refusal(MEMBERS)).toMatchObject({ requiredScopes: ['read:members'] });
});

test('deletion ends the secret and the tokens', async () => {
  const client = await create();
  const job = await asClient(app, client, ours);
  await api.request(DELETE_CLIENT, { id: client.id });
  expect(await job.refusal(MEMBERS)).toMatchObject({ code: 'FORBIDDEN' });
  expect(await tokenAnswer(client)).toBe('invalid_client');
});

test("another organization's client is not found", async () => {
  const client = await create();
  for (const mutation of [UPDATE_CLIENT, ROTATE_SECRET, DELETE_CLIENT]) {
    expect(
      await theirs.owner.api.refusal(mutation, { id: client.id, input: { roleIds: [] } }),
    ).toMatchObject({ code: 'NOT_FOUND' });
  }
  expect(await tokenAnswer(client)).toBe('issued');
});

test("an operator's client is listed, and can only be unlinked", async () => {
  const client = await createSharedClient(app, [ours, theirs]);
  const { id } = client;
  expect(await listed()).toContainEqual({ id, isShared: true });
  for (const mutation of [UPDATE_CLIENT, ROTATE_SECRET]) {
    expect(await api.refusal(mutation, { id, input: { roleIds: [] } })).toMatchObject({
      code: 'FORBIDDEN',
      message: "This is an operator's client. You can only unlink it.",
    });
  }
  await api.request(DELETE_CLIENT, { id });
  expect(await tokenAnswer(client)).toBe('access_denied');
  expect(await tokenAnswer(client, theirs)).toBe('issued');
});
