import { once } from 'node:events';
import { connect } from 'node:net';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { requestToken, WEB } from '../support/oauth.ts';
import { CREATE_ROLE } from '../support/team-operations.ts';
import { createWidget } from '../support/widgets.ts';
import { useDeployments } from './support/deployment.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { CREATE_WIDGET, inParallel, LIST_WIDGETS } from './support/load.ts';

const { deploy } = useDeployments();

const POOL_SIZE = 4;
/** More than the pool holds, so that one connection lost each time would empty it. */
const REPEATS = { count: 3 * POOL_SIZE, clients: POOL_SIZE };

async function serveWithSmallPool(env = {}) {
  const { serve } = await deploy({ DATABASE_POOL_SIZE: String(POOL_SIZE), ...env });
  const instance = await serve();
  const tenants = [];
  while (tenants.length < POOL_SIZE) tenants.push(await createOrganization(instance));
  return { instance, tenants, ...tenants[0] };
}

/** The first tenant still has its whole share, and all of them together can fill the pool. */
async function expectNoLeak(instance, tenants) {
  await eventually(async () => {
    const open = await instance.sql(
      `SELECT state, query FROM pg_stat_activity
       WHERE datname = current_database() AND xact_start IS NOT NULL AND pid <> pg_backend_pid()
         AND backend_type = 'client backend'`,
    );
    expect(open).toEqual([]);
  });
  for (const readers of [Array(POOL_SIZE / 2).fill(tenants[0]), tenants]) {
    const release = await lockTable(instance, 'widgets');
    const reads = Promise.all(readers.map(({ owner }) => owner.api.attempt(LIST_WIDGETS)));
    await untilWaitingForLock(instance, readers.length).finally(release);
    expect((await reads).map(({ status }) => status)).toEqual(readers.map(() => 200));
  }
}

/** Sends a request, less that many bytes of its body, and returns the open socket. */
async function sendRaw(instance, { token }, query, bytesMissing = 0) {
  const body = JSON.stringify({ query, variables: { name: 'Abandoned' } });
  const head = [
    'POST /graphql HTTP/1.1',
    'host: localhost',
    `authorization: Bearer ${token}`,
    'content-type: application/json',
    `content-length: ${body.length + bytesMissing}`,
  ];
  const socket = connect(instance.PORT, '127.0.0.1');
  await once(socket, 'connect');
  await new Promise((resolve) => socket.write(`${head.join('\r\n')}\r\n\r\n${body}`, resolve));
  return socket;
}

test('clients that hang up leak no connection and no transaction', async () => {
  const { instance, tenants, owner } = await serveWithSmallPool();

  for (const query of [LIST_WIDGETS, CREATE_WIDGET]) {
    // Before the body is complete, and just after.
    for (const bytesMissing of [10, 0]) {
      await inParallel(REPEATS, async () =>
        (await sendRaw(instance, owner.api, query, bytesMissing)).destroy(),
      );
    }
    // While some statements run and the other requests wait for a connection.
    const release = await lockTable(instance, 'widgets');
    const sockets = await inParallel(REPEATS, () => sendRaw(instance, owner.api, query));
    await untilWaitingForLock(instance, POOL_SIZE / 2);
    for (const socket of sockets) socket.resetAndDestroy();
    await release();
  }

  await expectNoLeak(instance, tenants);
});

test('requests that fail in any phase leak no connection and no transaction', async () => {
  const { instance, tenants, owner } = await serveWithSmallPool({ LOCK_TIMEOUT_MS: '1500' });
  const reader = await owner.session.organization(tenants[0].id, 'read:widgets');
  const role = { input: { name: unique(), permissions: [] } };
  await owner.api.request(CREATE_ROLE, role);
  const expectEach = (code, api, query, variables, repeats = REPEATS) =>
    inParallel(repeats, async () =>
      expect(await api.refusal(query, variables)).toMatchObject({ code }),
    );

  await expectEach('UNAUTHENTICATED', instance.api('not-a-token'), LIST_WIDGETS);
  await expectEach('GRAPHQL_PARSE_FAILED', owner.api, '{ organization {');
  await expectEach('GRAPHQL_VALIDATION_FAILED', owner.api, '{ noSuchField }');
  await expectEach('BAD_USER_INPUT', owner.api, CREATE_WIDGET, { name: 1 });
  await expectEach('FORBIDDEN', reader, CREATE_WIDGET, { name: 'Refused' });
  await expectEach('BAD_USER_INPUT', owner.api, CREATE_WIDGET, { name: '' });
  await expectEach('CONFLICT', owner.api, CREATE_ROLE, role);
  await inParallel(REPEATS, async () => {
    const grant = { grant_type: 'refresh_token', refresh_token: 'unknown' };
    expect((await requestToken(instance, WEB, grant)).body.error).toBe('invalid_grant');
  });

  // Waiting for a lock, after the row has been written.
  const release = await lockTable(instance, 'audit_events');
  const share = { count: POOL_SIZE / 2, clients: POOL_SIZE / 2 };
  await expectEach('SERVICE_UNAVAILABLE', owner.api, CREATE_WIDGET, { name: 'Late' }, share);
  await release();

  // At COMMIT.
  await instance.sql(`
    CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'no'; END $$;
    CREATE CONSTRAINT TRIGGER refuse AFTER INSERT ON widgets INITIALLY DEFERRED
      FOR EACH ROW WHEN (NEW.name = 'Doomed') EXECUTE FUNCTION refuse()`);
  await expectEach('INTERNAL_SERVER_ERROR', owner.api, CREATE_WIDGET, { name: 'Doomed' });

  await expectNoLeak(instance, tenants);
  await createWidget(owner.api, 'Kept');
  const { organization } = await owner.api.request(LIST_WIDGETS);
  expect(organization.widgets.nodes).toEqual([{ name: 'Kept' }]);
});
