import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Members1797700000003 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE users (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        email text NOT NULL UNIQUE,
        name text NOT NULL,
        email_verified boolean NOT NULL DEFAULT false,
        is_operator boolean NOT NULL DEFAULT false,
        suspended_at timestamptz,
        sessions_valid_from timestamptz NOT NULL DEFAULT date_trunc('second', now()),
        created_at timestamptz NOT NULL DEFAULT now()
      );

      -- Apart from users, so that the tenant role has no way to them.
      CREATE TABLE passwords (
        user_id uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
        hash text NOT NULL
      );

      -- The mailed links that verify an address or reset a password.
      CREATE TABLE account_links (
        token_hash text PRIMARY KEY,
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        purpose text NOT NULL CHECK (purpose IN ('verify-email', 'reset-password')),
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX ON account_links (user_id);

      CREATE TABLE members (
        id uuid NOT NULL DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        search_text text NOT NULL,
        chosen_as_default_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now(),
        -- Row-level security keeps LIKE off a trigram index, so search reads this one alone.
        PRIMARY KEY (organization_id, id) INCLUDE (search_text),
        -- Led by the user: it is how a sign-in finds its organizations.
        UNIQUE (user_id, organization_id)
      );
      CALL isolate_tenant_table('members', 'SELECT, DELETE');

      CREATE TABLE member_roles (
        organization_id uuid NOT NULL,
        member_id uuid NOT NULL,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (organization_id, member_id, role_id),
        FOREIGN KEY (organization_id, member_id) REFERENCES members ON DELETE CASCADE
      );
      CREATE INDEX ON member_roles (role_id, organization_id);
      CALL isolate_tenant_table('member_roles');

      ALTER TABLE users ENABLE ROW LEVEL SECURITY;
      -- OFFSET 0 keeps it a probe per user; without it the planner may hash all members first.
      CREATE POLICY tenant_isolation ON users
        USING (EXISTS (SELECT FROM members WHERE user_id = users.id OFFSET 0));
      CALL grant_to_tenant('users', 'SELECT');

      CREATE FUNCTION fill_member_search_text() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        SELECT lower(name || chr(10) || email) INTO NEW.search_text FROM users WHERE id = NEW.user_id;
        RETURN NEW;
      END $$;
      CREATE TRIGGER fill_search_text BEFORE INSERT OR UPDATE OF search_text ON members
        FOR EACH ROW EXECUTE FUNCTION fill_member_search_text();

      CREATE FUNCTION refresh_member_search_text() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        UPDATE members SET search_text = '' WHERE user_id = NEW.id;
        RETURN NULL;
      END $$;
      CREATE TRIGGER refresh_search_text AFTER UPDATE OF name, email ON users
        FOR EACH ROW WHEN ((OLD.name, OLD.email) <> (NEW.name, NEW.email))
        EXECUTE FUNCTION refresh_member_search_text();
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE member_roles, members, account_links, passwords, users CASCADE;
      DROP FUNCTION fill_member_search_text, refresh_member_search_text;
    `);
  }
}
