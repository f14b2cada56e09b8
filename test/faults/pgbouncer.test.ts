import { createDatabase, runSql } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { useSockets } from '../support/socket.ts';
import { invite } from '../support/team-operations.ts';
import { createWidget } from '../support/widgets.ts';
import { useDeployments } from './support/deployment.ts';
import { inParallel, LIST_WIDGETS } from './support/load.ts';
import { startPgBouncer } from './support/pgbouncer.ts';

const { follow } = useSockets();
const { deploy, teardown } = useDeployments();

const SESSION = `SELECT current_user = session_user AS "isOwner",
  current_organization_id() AS organization FROM pg_sleep(0.2)`;

async function serveBehindPgBouncer() {
  const DATABASE_DIRECT_URL = await createDatabase();
  const pooledUrl = await startPgBouncer(teardown, DATABASE_DIRECT_URL, { serverConnections: 2 });
  const { serve, mail } = await deploy({ DATABASE_URL: pooledUrl, DATABASE_DIRECT_URL });
  return { instance: await serve(), mail, pooledUrl };
}

test('tenants that share two server connections stay apart', async () => {
  const { instance, pooledUrl } = await serveBehindPgBouncer();
  const tenants = await inParallel({ count: 4, clients: 4 }, () => createOrganization(instance));

  await inParallel({ count: 300, clients: 16 }, async (index) => {
    const { id, owner } = tenants[index % tenants.length];
    const stranger = tenants[(index + 1) % tenants.length].owner;
    const widgetId = await createWidget(owner.api, id);

    const { organization } = await owner.api.request(LIST_WIDGETS);
    expect(organization.id).toBe(id);
    expect(new Set(organization.widgets.nodes.map(({ name }) => name))).toEqual(new Set([id]));
    const deletion = `mutation { deleteWidget(id: "${widgetId}") }`;
    expect(await stranger.api.refusal(deletion)).toMatchObject({ code: 'NOT_FOUND' });
  });

  const stored = await instance.sql(
    'SELECT count(*)::int FROM widgets WHERE name = organization_id::text',
  );
  expect(stored).toEqual([{ count: 300 }]);
  // Two slow statements at once meet both server connections.
  const sessions = await inParallel({ count: 2, clients: 2 }, () => runSql(pooledUrl, SESSION));
  expect(sessions.flat()).toEqual(Array(2).fill({ isOwner: true, organization: null }));
});

test('subscriptions and jobs work behind the pooler', async () => {
  const { instance, mail } = await serveBehindPgBouncer();
  const { owner, roleIds } = await createOrganization(instance);
  const subscription = await follow(instance, owner.api);

  const id = await invite(owner.api, [roleIds.member], 'pooled@example.com');

  expect(await subscription.until(id)).toMatchObject([{ action: 'invitation.created' }]);
  expect((await mail.next('pooled@example.com')).token).toBeTruthy();
});
