import { newAddress } from '../support/account-flows.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { useSockets } from '../support/socket.ts';
import { createRole, invite } from '../support/team-operations.ts';
import { createWidget } from '../support/widgets.ts';
import { useDeployments } from './support/deployment.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { inParallel, statusOf, untilNoJobIsLeft } from './support/load.ts';

const { connect } = useSockets();
const { deploy } = useDeployments();

const GOING_AWAY = 1001;

/** Each row that the mutations below make, with its event and how many rows belong to it. */
const STORED = `
  SELECT made.id, made.parts::int, made.action,
    (SELECT array_agg(action) FROM audit_events WHERE target_id = made.id::text) AS events
  FROM (
    SELECT id, organization_id, 'widget.created' AS action, 2 AS parts FROM widgets
    UNION ALL SELECT id, organization_id, 'role.created',
      (SELECT count(*) FROM role_permissions WHERE role_id = roles.id) FROM roles
    UNION ALL SELECT id, organization_id, 'invitation.created',
      (SELECT count(*) FROM invitation_roles WHERE invitation_id = invitations.id) FROM invitations
  ) made WHERE organization_id = ANY ($1)`;
const EVENT_TARGETS = `
  SELECT target_id AS id FROM audit_events
  WHERE organization_id = ANY ($1) AND action ~ '^(widget|role|invitation)[.]'`;

const idsOf = (rows) => rows.map(({ id }) => id).sort();

function mutate({ owner: { api }, roleIds }, index) {
  if (index % 10 === 0) return createRole(api, ['read:widgets', 'write:widgets']);
  if (index % 10 < 4) return invite(api, [roleIds.member, roleIds.billing]);
  return createWidget(api, unique());
}

test('kill -9 during 1,000 mutations loses nothing acknowledged and leaves nothing half done', async () => {
  const { serve, mail } = await deploy();
  let instance = await serve();
  const tenants = await inParallel({ count: 7, clients: 2 }, () => createOrganization(instance));
  let restarted;
  async function killWithJobsRunning() {
    const release = mail.hold();
    await eventually(() => expect(mail.held).toBeGreaterThan(0));
    await instance.stop('SIGKILL');
    release();
    instance = await serve();
  }

  const results = await inParallel({ count: 1_000, clients: 12 }, (index) => {
    if (index === 400) restarted = killWithJobsRunning();
    return mutate(tenants[index % tenants.length], index).catch(async (error) => {
      if (error.message !== 'fetch failed' && error.message !== 'terminated') throw error;
      await restarted;
    });
  });

  const acknowledged = results.filter(Boolean);
  expect(acknowledged.length).toBeLessThan(1_000);
  expect(acknowledged.length).toBeGreaterThan(900);
  const stored = await instance.sql(STORED, [idsOf(tenants)]);
  expect(idsOf(stored)).toEqual(expect.arrayContaining(acknowledged));
  for (const row of stored) expect(row).toMatchObject({ parts: 2, events: [row.action] });
  expect(idsOf(await instance.sql(EVENT_TARGETS, [idsOf(tenants)]))).toEqual(idsOf(stored));

  await untilNoJobIsLeft(instance);
  const invited = await instance.sql(
    'SELECT email FROM invitations WHERE organization_id = ANY ($1)',
    [idsOf(tenants)],
  );
  expect(new Set(mail.received.flatMap(({ recipients }) => recipients))).toEqual(
    new Set(invited.map(({ email }) => email)),
  );
});

test('SIGTERM closes sockets, lets a request and a job finish, and exits with 0', async () => {
  const { serve, mail } = await deploy({ LOCK_TIMEOUT_MS: '10000' });
  const instance = await serve();
  const { owner, roleIds } = await createOrganization(instance);
  const socket = connect(instance, owner.api.token);
  socket.follow();
  await socket.client.iterate({ query: '{ __typename }' }).next();
  const releaseJob = mail.hold();
  const email = newAddress();
  await invite(owner.api, [roleIds.member], email);
  await eventually(() => expect(mail.held).toBe(1));
  const releaseRequest = await lockTable(instance, 'widgets');
  const request = createWidget(owner.api);
  await untilWaitingForLock(instance);

  void instance.stop('SIGTERM');

  await eventually(() => expect(socket.closedWith).toBe(GOING_AWAY));
  await eventually(() => expect(statusOf(instance, '/readyz')).rejects.toThrow('fetch failed'));
  await releaseRequest();
  const id = await request;
  expect(await instance.sql('SELECT FROM widgets WHERE id = $1', [id])).toHaveLength(1);
  expect(instance.isRunning).toBe(true);

  releaseJob();
  // Sooner than any time-out that would end a forgotten connection.
  await eventually(() => expect(instance.isRunning).toBe(false), { timeoutMs: 8_000 });
  expect(await instance.exited).toMatchObject({ code: 0 });
  expect(mail.sentTo(email)).toHaveLength(1);
  expect(await instance.sql('SELECT FROM graphile_worker.jobs')).toEqual([]);
});
