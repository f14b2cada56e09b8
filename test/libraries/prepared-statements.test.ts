import { useApp } from '../support/app.ts';

const app = useApp({ env: { DATABASE_POOL_SIZE: '1', WORKER: 'off' } });
const rows = (text) => app.platform.database.acrossTenants.rows(text);

beforeEach(async () => {
  await app.sql('DROP TABLE IF EXISTS fixture');
  await app.sql('CREATE TABLE fixture AS SELECT 1 AS a');
});

test.each(['SELECT * FROM fixture', 'SELECT f.* FROM fixture f'])(
  'a migration that adds a column does not break %s',
  async (text) => {
    expect(await rows(text)).toEqual([{ a: 1 }]);
    await app.sql('ALTER TABLE fixture ADD b int DEFAULT 2');
    expect(await rows(text)).toEqual([{ a: 1, b: 2 }]);
  },
);

test("after a migration has changed a column's type, a statement fails once and recovers", async () => {
  const text = 'SELECT a FROM fixture';
  await rows(text);
  await app.sql('ALTER TABLE fixture ALTER a TYPE bigint');
  await expect(rows(text)).rejects.toThrow('cached plan must not change result type');
  expect(await rows(text)).toEqual([{ a: '1' }]);
});

test('SQL that is built anew each time is prepared only up to a limit', async () => {
  for (let n = 0; n < 1_100; n += 1) expect(await rows(`SELECT ${n} AS n`)).toEqual([{ n }]);
  const [{ count }] = await rows('SELECT count(*)::int FROM pg_prepared_statements');
  expect(count).toBeGreaterThan(900);
  expect(count).toBeLessThanOrEqual(1_000);
});
