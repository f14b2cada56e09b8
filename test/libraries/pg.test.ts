import { createHash } from 'node:crypto';
import pg from 'pg';
import { PreparedStatements } from '../../src/platform/db/prepared/prepared-statements.ts';

// prepared-statements.ts replaces `Query.prepare` and fills in a `Result`. If a test here fails after
// an upgrade of pg, compare that file with pg's lib/query.js and lib/result.js.

let client;
beforeAll(async () => {
  client = new pg.Client({ connectionString: process.env.TEST_POSTGRES_URL, pipeline: true });
  await client.connect();
});
afterAll(() => client.end());

const prepared = (text, values) =>
  new Promise((resolve, reject) => {
    const answer = (error, result) => (error ? reject(error) : resolve(result));
    client.query(PreparedStatements.of(client).query('1', text, values, answer));
  });

test('a result whose columns were not described again has all that pg’s own has', async () => {
  const text = `SELECT $1::int AS n, $2::bytea AS bytes, '{"a": 1}'::json AS "__proto__", NULL AS n2`;
  const values = ['1', Buffer.from([0, 255])];
  const plain = await client.query(text, values);
  expect(await prepared(text, values)).toStrictEqual(plain);
  expect(await prepared(text, values)).toStrictEqual(plain);
  const { rows } = await client.query(
    'SELECT generic_plans + custom_plans AS runs FROM pg_prepared_statements',
  );
  expect(rows).toEqual([{ runs: '2' }]);
});

test('a query is written when it is handed over, so statements are closed in the order of use', async () => {
  const query = new pg.Query('SELECT $1::int', [1]);
  const sleeping = client.query('SELECT pg_sleep(0.01)');
  let isWritten = false;
  query.prepare = (connection) => {
    isWritten = true;
    pg.Query.prototype.prepare.call(query, connection);
  };
  client.query(query);
  expect(isWritten).toBe(true);
  await Promise.all([sleeping, new Promise((resolve) => query.on('end', resolve))]);
});

test('the methods that we replace or skip are the ones that we have read', () => {
  const { prepare, _getRows, handleRowDescription } = pg.Query.prototype;
  const methods = {
    prepare,
    _getRows,
    handleRowDescription,
    addFields: pg.Result.prototype.addFields,
  };
  const digestOf = (method) =>
    createHash('sha256').update(String(method)).digest('hex').slice(0, 8);
  const digests = Object.entries(methods).map(([name, method]) => `${name} ${digestOf(method)}`);
  expect(digests).toEqual([
    'prepare 37a5d2a4',
    '_getRows 4c87dea6',
    'handleRowDescription 67ca41be',
    'addFields b85c0e5d',
  ]);
});
