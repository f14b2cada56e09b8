import pg from 'pg';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';

const CREATE = `mutation { createWidget(input: { name: "New" }) { id } }`;
const LIST = `{ organization { widgets { totalCount } } }`;

/** Keeps every statement on widgets waiting for as long as `work` takes. */
async function whileWidgetsAreLocked(app, work) {
  const client = new pg.Client(app.config.DATABASE_URL);
  await client.connect();
  try {
    await client.query('BEGIN; LOCK widgets');
    return await work();
  } finally {
    await client.end();
  }
}

describe.each([
  ['STATEMENT_TIMEOUT_MS', 'statement timeout'],
  ['LOCK_TIMEOUT_MS', 'lock timeout'],
])('%s', (setting, cause) => {
  const app = useApp(withWidgets({ env: { [setting]: '1000' } }));

  test('ends a wait with a 503, and nothing is changed', async () => {
    const { owner } = await createOrganization(app);
    const answer = await whileWidgetsAreLocked(app, () => owner.api.attempt(CREATE));
    expect(answer).toMatchObject({
      status: 503,
      errors: [{ extensions: { code: 'SERVICE_UNAVAILABLE' } }],
    });
    expect(Number(answer.headers.get('retry-after'))).toBeGreaterThan(0);
    const requestId = answer.headers.get('x-request-id');
    expect(app.logs.find((line) => line.requestId === requestId).err.message).toContain(cause);
    expect((await owner.api.request(LIST)).organization.widgets.totalCount).toBe(0);
  });

  test('gives the fields behind the one that waited the same answer', async () => {
    const { owner } = await createOrganization(app);
    const query = '{ organization { a: widgets { totalCount } b: widgets { totalCount } } }';
    const { errors } = await whileWidgetsAreLocked(app, () => owner.api.attempt(query));
    expect(errors.map((error) => error.extensions.code)).toEqual(
      Array(2).fill('SERVICE_UNAVAILABLE'),
    );
  });
});

describe('the pool', () => {
  const app = useApp(
    withWidgets({
      env: { DATABASE_POOL_SIZE: '4', LOCK_TIMEOUT_MS: '60000', STATEMENT_TIMEOUT_MS: '60000' },
    }),
  );
  const WAITING = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`;

  test('gives one tenant half of its connections, and serves others meanwhile', async () => {
    const [busy, other] = [await createOrganization(app), await createOrganization(app)];
    let burst;
    await whileWidgetsAreLocked(app, async () => {
      burst = Promise.all(Array.from({ length: 12 }, () => busy.owner.api.attempt(LIST)));
      await eventually(async () => expect(await app.sql(WAITING)).toHaveLength(2));
      const { organization } = await other.owner.api.request('{ organization { id } }');
      expect(organization.id).toBe(other.id);
      expect(await app.sql(WAITING)).toHaveLength(2);
    });
    expect((await burst).map(({ status }) => status)).toEqual(Array(12).fill(200));
  });
});
