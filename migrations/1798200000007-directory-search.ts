import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Each table, and the column that is searched besides its name. */
const SEARCHED = Object.entries({ users: 'email', organizations: 'slug' });

export class DirectorySearch1798200000007 implements MigrationInterface {
  name = 'DirectorySearch1798200000007';

  async up(queryRunner: QueryRunner): Promise<void> {
    const [{ schema }] = (await queryRunner.query(
      'SELECT quote_ident(current_schema) AS schema',
    )) as [{ schema: string }];
    for (const [table, column] of SEARCHED) {
      // No search form has a capital letter, so no term matches across the X.
      const textOf = (row: string) =>
        `concat(${schema}.search_form(${row}.name), 'X', ${schema}.search_form(${row}.${column}))`;
      await queryRunner.query(`
        -- Not a generated column, which would forbid a fork's triggers to say WHEN (OLD.* <> NEW.*).
        ALTER TABLE ${table} ADD tenantry_search_text text;
        -- Unlike an UPDATE, this fires no trigger of a fork's and leaves no dead rows.
        ALTER TABLE ${table} ALTER tenantry_search_text TYPE text USING ${textOf(table)},
          ALTER tenantry_search_text SET NOT NULL;

        CREATE FUNCTION tenantry_fill_${table}_search_text() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
          NEW.tenantry_search_text := ${textOf('NEW')};
          RETURN NEW;
        END $$;
        -- Triggers fire in the order of their names, and one of a fork's may change the row.
        CREATE TRIGGER zz_tenantry_search_text BEFORE INSERT OR UPDATE ON ${table}
          FOR EACH ROW EXECUTE FUNCTION tenantry_fill_${table}_search_text();
        -- Also for replication, and for bulk loads that turn triggers off.
        ALTER TABLE ${table} ENABLE ALWAYS TRIGGER zz_tenantry_search_text;
      `);
    }
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    for (const [table] of SEARCHED) {
      await queryRunner.query(`
        DROP FUNCTION tenantry_fill_${table}_search_text CASCADE;
        ALTER TABLE ${table} DROP tenantry_search_text;
      `);
    }
  }
}
