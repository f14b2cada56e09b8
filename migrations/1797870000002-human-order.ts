import type { MigrationInterface, QueryRunner } from 'typeorm';

// ICU knows the alphabets, whatever the database's locale. It needs UTF-8.
const WITH_ICU = String.raw`
  CREATE COLLATION human (provider = icu, locale = 'und');

  -- Drops the accents, and spells out the letters from which Unicode does not part theirs.
  CREATE FUNCTION search_form(given text) RETURNS text IMMUTABLE PARALLEL SAFE RETURN CASE
    WHEN octet_length(given) = length(given) THEN lower(given COLLATE "C")
    ELSE normalize(replace(replace(replace(translate(
      regexp_replace(normalize(lower(given COLLATE human), NFD) COLLATE "C", '[\u0300-\u036f]', '', 'g'),
      'øłđðħıŧς’', 'olddhitσ'''
    ), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), NFC)
  END;`;

const WITHOUT_ICU = `
  CREATE COLLATION human FROM "C";
  CREATE FUNCTION search_form(given text) RETURNS text IMMUTABLE PARALLEL SAFE RETURN lower(given);`;

// An index entry has at most 2,704 bytes. Only a name made to be long in bytes is cut to fit.
const fill = (sortName: string) => `
  SELECT search_form(name || chr(10) || email), left(${sortName}, 150), left(email, 150)
    INTO NEW.search_text, NEW.sort_name, NEW.sort_email FROM users WHERE id = NEW.user_id;
  IF octet_length(NEW.search_text) > 2000 THEN NEW.search_text := left(NEW.search_text, 500); END IF;`;

const FILL_BEFORE = `
  SELECT lower(name || chr(10) || email) INTO NEW.search_text FROM users WHERE id = NEW.user_id;`;

const refillBy = (statements: string) => `
  CREATE OR REPLACE FUNCTION fill_member_search_text() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN ${statements}
    RETURN NEW;
  END $$;
  UPDATE members SET search_text = '';`;

export class HumanOrder1797870000002 implements MigrationInterface {
  name = 'HumanOrder1797870000002';

  async up(queryRunner: QueryRunner): Promise<void> {
    const [hasIcu] = (await queryRunner.query(`
      SELECT FROM pg_collation WHERE collprovider = 'i' AND getdatabaseencoding() = 'UTF8' LIMIT 1
    `)) as object[];
    // No index can be made while a deferred check of a fork's waits for the rows that are updated.
    const deferred = (await queryRunner.query(`
      SELECT format('%s.%I', connamespace::regnamespace, conname) AS name FROM pg_constraint
      WHERE conrelid = 'members'::regclass AND condeferred
    `)) as { name: string }[];
    const setDeferred = (mode: string) =>
      deferred.map(({ name }) => `SET CONSTRAINTS ${name} ${mode};`).join('');
    await queryRunner.query(`
      ${setDeferred('IMMEDIATE')}
      ${hasIcu ? WITH_ICU : WITHOUT_ICU}

      -- Copies of the user's, because only an index on this table can give a page without sorting all.
      ALTER TABLE members
        ADD sort_name text COLLATE human NOT NULL DEFAULT '',
        ADD sort_email text COLLATE human NOT NULL DEFAULT '';
      ${refillBy(fill(hasIcu ? 'name' : 'lower(name)'))}

      -- The conditions are always true. Only a query that repeats one can use its index, which keeps
      -- the planner from reading a whole organization through it just to find an id.
      CREATE INDEX members_name_idx ON members (organization_id, sort_name, id) INCLUDE (search_text)
        WHERE sort_name >= '';
      CREATE INDEX members_email_idx ON members (organization_id, sort_email, id) INCLUDE (search_text)
        WHERE sort_email >= '';
      ${setDeferred('DEFERRED')}
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE members DROP sort_name, DROP sort_email;
      ${refillBy(FILL_BEFORE)}
      DROP FUNCTION search_form;
      DROP COLLATION human;
    `);
  }
}
