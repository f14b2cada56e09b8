import fc from 'fast-check';
import pg from 'pg';
import { DirectorySearch1798200000007 as DirectorySearch } from '../../migrations/1798200000007-directory-search.ts';
import { containing } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { copyMigratedDatabase, unique } from '../support/database.ts';
import { untilWaitingForLock } from '../support/locks.ts';
import { createOperator } from './operator-fixtures.ts';

const app = useApp({ env: { WORKER: 'off' } });
let operator;
beforeAll(async () => (operator = await createOperator(app, 'machine')));

const PIECES = [..."aAxXeéÉßøİıσςΣ%_\\’'\n @한😀", 'ss', '\u0301', '\u212a', 'k'];
const textOf = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength });

describe.each([
  ['allUsers', 'users', 'email'],
  ['allOrganizations', 'organizations', 'slug'],
])('%s', (field, table, column) => {
  async function find(search) {
    const query = `query ($search: String) { list: ${field}(search: $search, first: 100) { totalCount nodes { id } } }`;
    const { list } = await operator.api.request(query, { search });
    expect(list.totalCount).toBe(list.nodes.length);
    return list.nodes.map(({ id }) => id);
  }
  const insert = `INSERT INTO ${table} (name, ${column}) VALUES ($1, $2) RETURNING id`;

  test('finds what the plain expression does', async () => {
    const rows = fc
      .sample(fc.tuple(textOf(6), textOf(6)), { seed: 1, numRuns: 50 })
      .map(([name, other], index) => [name, `${other}${index}`]);
    for (const row of rows) await app.sql(insert, row);
    // The end of a name and the start of the other column must not match as one text.
    const across = fc
      .tuple(fc.constantFrom(...rows), fc.constantFrom('', 'x', 'X', '\n', ' ', '_'))
      .map(([row, between]) => row.join(between));
    await fc.assert(
      fc.asyncProperty(fc.oneof(textOf(2), across), async (search) => {
        const plain = await app.sql(
          `SELECT id FROM ${table}
           WHERE search_form(name) LIKE search_form($1) OR search_form(${column}) LIKE search_form($1) ORDER BY id`,
          [containing(search) ?? '%'],
        );
        expect(await find(search)).toEqual(plain.map(({ id }) => id));
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test('follows two renames that race, in SQL as an old instance writes it, and a deletion', async () => {
    const [name, other, newName, newOther] = [unique(), unique(), unique(), unique()];
    const [{ id }] = await app.sql(insert, [name, other]);
    const first = new pg.Client(app.config.DATABASE_URL);
    await first.connect();
    await first.query(`BEGIN; UPDATE ${table} SET name = 'É${newName}' WHERE id = '${id}'`);
    const second = app.sql(`UPDATE ${table} SET ${column} = $1 WHERE id = $2`, [newOther, id]);
    await untilWaitingForLock(app);
    await first.query('COMMIT').finally(() => first.end());
    await second;
    const found = await Promise.all([name, other, `e${newName}`, newOther].map(find));
    expect(found).toEqual([[], [], [id], [id]]);

    await app.sql(`DELETE FROM ${table} WHERE id = $1`, [id]);
    expect(await find(newOther)).toEqual([]);
  });

  test('reads the stored text, and does not work it out for each row', async () => {
    const [{ id }] = await app.sql(insert, ['Planted', unique()]);
    await app.sql(`
      ALTER TABLE ${table} DISABLE TRIGGER zz_tenantry_search_text;
      UPDATE ${table} SET tenantry_search_text = 'only stored' WHERE id = '${id}';
      ALTER TABLE ${table} ENABLE ALWAYS TRIGGER zz_tenantry_search_text`);
    expect(await find('only stored')).toEqual([id]);
  });
});

test("the stored text is right beside a fork's view and triggers, and with triggers off", async () => {
  const { pathname } = new URL(await copyMigratedDatabase());
  const client = new pg.Client(
    Object.assign(new URL(process.env.TEST_POSTGRES_URL), { pathname }).href,
  );
  await client.connect();
  const runner = { query: async (sql) => (await client.query(sql)).rows };
  const stored = () => runner.query('SELECT tenantry_search_text AS text FROM users ORDER BY id');
  const trigger = `CREATE OR REPLACE TRIGGER users_title BEFORE UPDATE ON users FOR EACH ROW
    WHEN (OLD.* IS DISTINCT FROM NEW.*) EXECUTE FUNCTION add_title()`;
  try {
    await new DirectorySearch().down(runner);
    await client.query(`
      INSERT INTO users (email, name) VALUES ('z@a.test', 'Zoë');
      CREATE VIEW people AS TABLE users;
      CREATE FUNCTION add_title() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN NEW.name := 'Dr ' || NEW.name; RETURN NEW; END $$;
      ${trigger}`);
    await new DirectorySearch().up(runner);
    expect(await stored()).toEqual([{ text: 'zoeXz@a.test' }]);

    await client.query(`
      ${trigger};
      UPDATE users SET locale = 'de';
      SET session_replication_role = replica; SET search_path = '';
      INSERT INTO public.users (email, name) VALUES ('b@a.test', 'Bö');
      RESET search_path`);
    expect(await stored()).toEqual([{ text: 'dr zoeXz@a.test' }, { text: 'boXb@a.test' }]);
  } finally {
    await client.end();
  }
});
