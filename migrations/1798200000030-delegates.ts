import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Delegates1798200000030 implements MigrationInterface {
  name = 'Delegates1798200000030';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- An API key or an outside app: one member or client, in one organization, with at most these permissions.
      CREATE TABLE tenantry_delegates (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        kind text NOT NULL CHECK (kind IN ('key', 'app')),
        name text NOT NULL,
        hint text NOT NULL, -- of a key's secret, or the host that an app returns to
        permissions text[] NOT NULL,
        member_id uuid,
        machine_client_id text REFERENCES clients ON DELETE CASCADE,
        sign_in_id uuid REFERENCES sign_ins ON DELETE CASCADE,
        app_id text,
        secret_hash text NOT NULL, -- of the key, or of the request that an app's user consented to
        created_at timestamptz NOT NULL DEFAULT now(),
        expires_at timestamptz,
        last_used_at timestamptz,
        CHECK (num_nonnulls(member_id, machine_client_id) = 1 AND (member_id IS NULL) = (sign_in_id IS NULL)),
        UNIQUE (secret_hash, organization_id),
        FOREIGN KEY (organization_id, member_id) REFERENCES members (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON tenantry_delegates (organization_id, id);
      CREATE INDEX ON tenantry_delegates (member_id);
      CREATE INDEX ON tenantry_delegates (sign_in_id);
      CREATE INDEX ON tenantry_delegates (machine_client_id) WHERE machine_client_id IS NOT NULL;
      CREATE INDEX ON tenantry_delegates (app_id) WHERE app_id IS NOT NULL;
      CALL isolate_tenant_table('tenantry_delegates', 'SELECT (
        id, organization_id, kind, name, hint, permissions, member_id, machine_client_id, created_at, expires_at, last_used_at
      )');

      -- A member's delegate has a sign-in of its own, which belongs to no browser. Each ends with the other.
      ALTER TABLE sign_ins
        ALTER client_id DROP NOT NULL,
        ALTER session_uid DROP NOT NULL,
        ADD tenantry_delegate_id uuid REFERENCES tenantry_delegates ON DELETE CASCADE;
      CREATE INDEX ON sign_ins (tenantry_delegate_id) WHERE tenantry_delegate_id IS NOT NULL;

      ALTER TABLE audit_events ADD tenantry_delegate jsonb;

      ALTER TABLE clients ADD tenantry_is_outside boolean NOT NULL DEFAULT false;
      CREATE FUNCTION tenantry_end_sign_ins_of_client() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        DELETE FROM sign_ins WHERE client_id = NEW.id;
        RETURN NULL;
      END $$;
      -- What was granted without consent must not go on as if it had been, nor the other way round.
      CREATE TRIGGER end_sign_ins AFTER UPDATE ON clients FOR EACH ROW
        WHEN (OLD.tenantry_is_outside <> NEW.tenantry_is_outside) EXECUTE FUNCTION tenantry_end_sign_ins_of_client();
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP FUNCTION tenantry_end_sign_ins_of_client CASCADE;
      UPDATE clients SET suspended_at = now() WHERE tenantry_is_outside;
      ALTER TABLE clients DROP tenantry_is_outside;
      ALTER TABLE audit_events DROP tenantry_delegate;
      DELETE FROM tenantry_delegates;
      ALTER TABLE sign_ins DROP tenantry_delegate_id, ALTER client_id SET NOT NULL, ALTER session_uid SET NOT NULL;
      DROP TABLE tenantry_delegates;
    `);
  }
}
