import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { useSockets } from '../support/socket.ts';
import { INVITE, invite } from '../support/team-operations.ts';
import { newAddress } from '../support/account-flows.ts';
import { createWidget } from '../support/widgets.ts';
import { useDeployments } from './support/deployment.ts';
import { LIST_WIDGETS, statusOf, untilNoJobIsLeft } from './support/load.ts';
import { startPostgres } from './support/postgres.ts';

const { follow } = useSockets();
const { deploy, teardown } = useDeployments();

const MAX_REQUESTS_PER_CLIENT = 2_000;

async function serveOnOwnPostgres() {
  const postgres = await startPostgres(teardown);
  const { serve, mail } = await deploy({ DATABASE_URL: postgres.url });
  const instance = await serve();
  return { postgres, mail, instance, ...(await createOrganization(instance)) };
}

/** Keeps sending each request, and notes the different outcomes, such as "503 SOME_CODE". */
function startLoad(requests) {
  const outcomes = {};
  const latest = {};
  let isStopped = false;
  const clients = Object.entries(requests).map(async ([name, send]) => {
    outcomes[name] = new Set();
    for (let sent = 0; sent < MAX_REQUESTS_PER_CLIENT && !isStopped; sent += 1) {
      const { status, errors, body } = await send();
      latest[name] = `${status} ${errors?.[0].extensions.code ?? body?.error ?? 'ok'}`;
      outcomes[name].add(latest[name]);
      await sleep(10);
    }
  });
  const untilAllSucceed = () =>
    eventually(() => expect(Object.values(latest)).toEqual(clients.map(() => '200 ok')));
  const stop = () => ((isStopped = true), Promise.all(clients));
  return { outcomes, untilAllSucceed, stop };
}

test.each(['fast', 'immediate'])(
  'a restart (%s) under load gives 503s, signs nobody out, and loses no mail or event',
  async (mode) => {
    const { postgres, mail, instance, id, owner, roleIds } = await serveOnOwnPostgres();
    const subscription = await follow(instance, owner.api);
    const load = startLoad({
      query: () => owner.api.attempt(LIST_WIDGETS),
      mutation: () =>
        owner.api.attempt(INVITE, { input: { email: newAddress(), roleIds: [roleIds.member] } }),
      refresh: () => owner.session.refresh({ organization_id: id }),
    });
    try {
      await load.untilAllSucceed();
      await postgres.restart(mode);
      await load.untilAllSucceed();
    } finally {
      await load.stop();
    }

    expect(load.outcomes).toEqual({
      query: new Set(['200 ok', '503 SERVICE_UNAVAILABLE']),
      mutation: new Set(['200 ok', '503 SERVICE_UNAVAILABLE']),
      refresh: new Set(['200 ok', '503 temporarily_unavailable']),
    });
    const events = await subscription.until(await invite(owner.api, [roleIds.member]));
    const invitations = await instance.sql(
      'SELECT id, email FROM invitations WHERE organization_id = $1 ORDER BY id',
      [id],
    );
    expect(events.map(({ targetId }) => targetId)).toEqual(invitations.map(({ id }) => id));
    await untilNoJobIsLeft(instance);
    expect(invitations.filter(({ email }) => mail.sentTo(email).length === 0)).toEqual([]);
    expect(await instance.stop()).toMatchObject({ code: 0 });
  },
);

test('/readyz follows the database, and /healthz does not', async () => {
  const { postgres, instance, owner } = await serveOnOwnPostgres();

  await postgres.stop();
  expect(await statusOf(instance, '/readyz')).toBe(503);
  expect(await statusOf(instance, '/healthz')).toBe(200);
  expect((await owner.api.attempt(LIST_WIDGETS)).headers.get('retry-after')).toMatch(/^\d+$/);

  await postgres.start();
  expect(await statusOf(instance, '/readyz')).toBe(200);
  expect(await createWidget(owner.api)).toBeTruthy();
});

test('a job that ends while the database is down does not stay locked', async () => {
  const { postgres, mail, instance, owner, roleIds } = await serveOnOwnPostgres();
  const release = mail.hold();
  await invite(owner.api, [roleIds.member], 'during@example.com');
  await eventually(() => expect(mail.held).toBe(1));

  await postgres.stop();
  release();
  await mail.next('during@example.com');
  await eventually(() => expect(instance.output).toContain('job supervision failed'));
  await postgres.start();

  await invite(owner.api, [roleIds.member], 'after@example.com');
  await untilNoJobIsLeft(instance);
  expect(mail.sentTo('after@example.com')).toHaveLength(1);
});

test('SIGTERM ends an instance whose database is down', async () => {
  const { postgres, instance } = await serveOnOwnPostgres();
  await postgres.stop();
  await eventually(() => expect(instance.output).toContain('job supervision failed'));

  expect(await instance.stop()).toMatchObject({ code: 0 });
});
