import type { MigrationInterface, QueryRunner } from 'typeorm';

const CLOSED_TABLES = `ARRAY[
  'passwords', 'account_links', 'client_secrets', 'client_global_roles', 'signing_keys',
  'sign_ins', 'issuer_records', 'mailbox_messages'
]`;

export class IsolationCheck1797834000000 implements MigrationInterface {
  name = 'IsolationCheck1797834000000';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Gaps that were made before the check at start existed. They get a warning, not a refusal.
      CREATE TABLE tolerated_gaps (gap text PRIMARY KEY);

      -- Where TypeORM remembers the text of views and generated columns.
      CREATE TABLE IF NOT EXISTS typeorm_metadata (
        type varchar NOT NULL, database varchar, schema varchar, "table" varchar, name varchar, value text
      );

      -- Makes a view run as whoever reads it, so that the policies of its tables apply.
      CREATE PROCEDURE isolate_tenant_view(target regclass) LANGUAGE plpgsql AS $$
      BEGIN
        EXECUTE format('ALTER VIEW %s SET (security_invoker = true)', target);
        CALL grant_to_tenant(target, 'SELECT');
      END $$;

      -- A foreign key ignores row-level security. Where it cannot include organization_id, as for a
      -- role that may be the template's, this lets a tenant point only at rows that it can see.
      CREATE PROCEDURE isolate_reference(source regclass, foreign_key name) LANGUAGE plpgsql AS $$
      BEGIN
        EXECUTE format(
          'CREATE OR REPLACE TRIGGER %I BEFORE INSERT OR UPDATE ON %s FOR EACH ROW
             WHEN (current_user = tenant_role()) EXECUTE FUNCTION refuse_hidden_reference()',
          foreign_key, source
        );
      END $$;

      CREATE FUNCTION refuse_hidden_reference() RETURNS trigger LANGUAGE plpgsql AS $$
      DECLARE
        probe text;
        is_hidden boolean;
      BEGIN
        SELECT format(
          'SELECT ROW(%1$s) IS NOT NULL AND ROW(%1$s) IS DISTINCT FROM ROW(%2$s)
             AND NOT EXISTS (SELECT FROM %3$s WHERE ROW(%4$s) = ROW(%1$s))',
          string_agg(format('($1).%I', own.attname), ', '),
          string_agg(format('($2).%I', own.attname), ', '),
          confrelid::regclass,
          string_agg(quote_ident(other.attname), ', ')
        ) INTO probe
        FROM pg_constraint, unnest(conkey, confkey) AS pair (own, other), pg_attribute own, pg_attribute other
        WHERE conrelid = TG_RELID AND conname = TG_NAME
          AND (own.attrelid, own.attnum, other.attrelid, other.attnum) = (conrelid, pair.own, confrelid, pair.other)
        GROUP BY confrelid;
        EXECUTE coalesce(probe, 'SELECT false') INTO is_hidden USING NEW, OLD;
        IF is_hidden THEN
          RAISE foreign_key_violation USING CONSTRAINT = TG_NAME,
            MESSAGE = format('the row violates foreign key constraint "%s"', TG_NAME);
        END IF;
        RETURN NEW;
      END $$;

      CALL isolate_reference('role_permissions', 'role_permissions_role_id_fkey');
      CALL isolate_reference('member_roles', 'member_roles_role_id_fkey');
      CALL isolate_reference('invitation_roles', 'invitation_roles_role_id_fkey');
      CALL isolate_reference('client_link_roles', 'client_link_roles_role_id_fkey');

      DO $$
      DECLARE
        closed regclass;
      BEGIN
        -- With no policy, the tenant role would find nothing here even after a careless GRANT.
        FOREACH closed IN ARRAY ${CLOSED_TABLES} LOOP
          EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', closed);
        END LOOP;

        -- A fork may have dropped the tables of these two features.
        IF to_regclass('support_access_roles') IS NOT NULL THEN
          CALL isolate_reference('support_access_roles', 'support_access_roles_role_id_fkey');
        END IF;
        IF to_regclass('webhook_deliveries') IS NOT NULL THEN
          CALL isolate_reference('webhook_deliveries', 'webhook_deliveries_event_id_fkey');
          ALTER TABLE webhook_deliveries
            DROP CONSTRAINT IF EXISTS webhook_deliveries_event_id_webhook_id_key,
            ADD UNIQUE (event_id, webhook_id, organization_id);
          CALL grant_to_tenant(
            'webhook_deliveries',
            'UPDATE (attempts, last_attempt_at, response_status, response_body, error)'
          );
        END IF;
      END $$;

      COMMENT ON TABLE permissions IS 'Global: every tenant reads the template, and none changes it.';
      COMMENT ON TABLE api_resources IS 'Global: every tenant reads the template, and none changes it.';
      COMMENT ON CONSTRAINT organizations_slug_key ON organizations
        IS 'Global: a slug names one organization among all.';
      COMMENT ON CONSTRAINT roles_built_in_key ON roles
        IS 'Global: only template roles are built in.';
      COMMENT ON CONSTRAINT role_permissions_pkey ON role_permissions
        IS 'Global: a tenant can name only a role that it sees.';
      COMMENT ON CONSTRAINT invitations_token_hash_key ON invitations
        IS 'Global: a link is found by its random token alone.';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE tolerated_gaps;
      DROP ROUTINE isolate_tenant_view, isolate_reference, refuse_hidden_reference CASCADE;
      ALTER TABLE IF EXISTS webhook_deliveries
        DROP CONSTRAINT webhook_deliveries_event_id_webhook_id_organization_id_key,
        ADD UNIQUE (event_id, webhook_id);
    `);
  }
}
