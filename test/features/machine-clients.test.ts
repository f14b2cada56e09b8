import { useApp } from '../support/app.ts';
import { dumpDatabase } from '../support/database.ts';
import { createOrganization, DEMO_STAFF } from '../support/fixtures.ts';
import { machine, postAsClient, requestToken, signIn } from '../support/oauth.ts';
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

describe('several overlaps', () => {
  const HOUR = 3600;
  const letHoursPass = ({ id }, hours) =>
    app.sql(
      `UPDATE client_secrets SET expires_at = expires_at - $2 * interval '1 hour' WHERE client_id = $1`,
      [id, hours],
    );
  async function hoursLeft({ id }) {
    const query =
      '{ organization { machineClients(first: 100) { nodes { id oldSecretsEndAt } } } }';
    const { nodes } = (await api.request(query)).organization.machineClients;
    const end = nodes.find((node) => node.id === id).oldSecretsEndAt;
    return end && Math.round((Date.parse(end) - Date.now()) / HOUR / 1000);
  }

  test('each secret keeps its own end, with its tokens', async () => {
    const first = await create();
    const second = await rotate(first, 5 * HOUR);
    const third = await rotate(first, HOUR);
    const secrets = [first, second, third, await rotate(first, 9 * HOUR)];
    const tokens = await Promise.all(secrets.map((client) => asClient(app, client, ours)));
    for (const [hours, working, left] of [
      [0, [true, true, true, true], 9],
      [2, [true, false, true, true], 7],
      [4, [false, false, true, true], 3],
      [4, [false, false, false, true], null],
    ]) {
      await letHoursPass(first, hours);
      const answers = await Promise.all(secrets.map((client) => tokenAnswer(client)));
      const uses = await Promise.all(tokens.map((token) => token.attempt(MEMBERS)));
      expect(answers.map((answer) => answer === 'issued')).toEqual(working);
      expect(uses.map(({ status }) => status === 200)).toEqual(working);
      expect(await hoursLeft(first)).toBe(left);
    }
  });

  test('an eleventh is refused, also in a race, until one has ended. No overlap is always allowed', async () => {
    const first = await create();
    const variables = { id: first.id, overlapSeconds: 5 * HOUR };
    const second = await rotate(first, HOUR);
    const raced = await Promise.all(
      Array.from({ length: 11 }, () => api.attempt(ROTATE_SECRET, variables)),
    );
    expect(raced.filter(({ errors }) => !errors)).toHaveLength(9);
    expect(await api.refusal(ROTATE_SECRET, variables)).toMatchObject({
      code: 'CONFLICT',
      field: 'overlapSeconds',
      message: expect.stringMatching(/^10 replaced secrets still work.*Wait until \d{4}-/),
    });
    expect(await tokenAnswer(first)).toBe('issued');

    await letHoursPass(first, 2);
    await rotate(first, HOUR);
    expect(await tokenAnswer(second)).toBe('issued');
    await rotate(first, 0);
    expect([await tokenAnswer(second), await hoursLeft(first)]).toEqual(['invalid_client', null]);
  });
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

describe('the tokens of a replaced secret', () => {
  const REPLACED = {
    code: 'UNAUTHENTICATED',
    message: expect.stringContaining('has been replaced'),
  };
  const rotate = async ({ id }, overlapSeconds, caller = api) => ({
    id,
    ...(await caller.request(ROTATE_SECRET, { id, overlapSeconds })).rotateMachineClientSecret,
  });

  test('end at once without an overlap, for every kind and for introspection', async () => {
    const old = await create();
    const tokens = [await asClient(app, old, ours), await machine(app, old)];
    const current = await rotate(old, 0);
    for (const token of tokens) {
      expect(await token.refusal('{ organizations { totalCount } }')).toMatchObject(REPLACED);
      const { body } = await postAsClient(app, '/token/introspection', current, {
        token: token.token,
      });
      expect(body).toEqual({ active: false });
    }
    await (await asClient(app, current, ours)).request(MEMBERS);
  });

  test('last as long as the overlap', async () => {
    const old = await create();
    const current = await rotate(old, 60);
    const [ofOld, ofCurrent] = [await asClient(app, old, ours), await asClient(app, current, ours)];
    await ofOld.request(MEMBERS);
    await app.sql(
      'UPDATE client_secrets SET expires_at = now() WHERE client_id = $1 AND expires_at > now()',
      [old.id],
    );
    expect(await ofOld.refusal(MEMBERS)).toMatchObject(REPLACED);
    await ofCurrent.request(MEMBERS);
  });

  test('a client that rotates its own secret gets to read the answer', async () => {
    const old = await createClient(api, [ours.roleIds.admin]);
    const self = await asClient(app, old, ours);
    const rotation = `mutation ($id: ID!) { rotateMachineClientSecret(id: $id) { secret client { roles { permissions } } } }`;
    const { secret } = (await self.request(rotation, { id: old.id })).rotateMachineClientSecret;
    expect(await self.refusal(MEMBERS)).toMatchObject(REPLACED);
    await asClient(app, { id: old.id, secret }, ours);
  });
});

test('an organization sees the global clients that reach it', async () => {
  const { organization } = await api.request(
    '{ organization { globalClients { id name roles { name } } } }',
  );
  expect(organization.globalClients).toEqual([
    { id: 'demoglobal', name: 'Reporting', roles: [{ name: 'member' }] },
  ]);
});

test("an operator stops a tenant's client, and only an operator lets it go on", async () => {
  const operator = await (await signIn(app, DEMO_STAFF)).account();
  const { id, ...first } = await create();
  const before = await asClient(app, { id, ...first }, ours);
  await operator.request('mutation ($id: ID!) { suspendMachineClient(id: $id) { id } }', { id });
  expect(await before.refusal(MEMBERS)).toMatchObject({ code: 'FORBIDDEN' });
  const { machineClientsOf } = await operator.request(
    `{ machineClientsOf(organizationId: "${ours.id}", last: 1) { nodes { id suspendedAt } } }`,
  );
  expect(machineClientsOf.nodes).toEqual([{ id, suspendedAt: expect.any(String) }]);
  const { organization } = await api.request(
    '{ organization { auditLog(first: 1) { nodes { action } } } }',
  );
  expect(organization.auditLog.nodes).toEqual([{ action: 'machine_client.suspended' }]);

  const rotated = {
    id,
    ...(await api.request(ROTATE_SECRET, { id, overlapSeconds: 60 })).rotateMachineClientSecret,
  };
  await expect(asClient(app, rotated, ours)).rejects.toThrow('invalid_client');
  await operator.request('mutation ($id: ID!) { reinstateMachineClient(id: $id) { id } }', { id });
  await (await asClient(app, rotated, ours)).request(MEMBERS);
  expect(await before.refusal(MEMBERS)).toMatchObject({ code: 'UNAUTHENTICATED' });
});
