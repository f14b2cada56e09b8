import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PersonalData1797846000004 implements MigrationInterface {
  name = 'PersonalData1797846000004';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- The email addresses in an event's changes, at any depth and under any key.
      CREATE FUNCTION addresses_in(changes jsonb) RETURNS jsonb IMMUTABLE PARALLEL SAFE
        RETURN jsonb_path_query_array(changes, 'strict $.** ? (@ like_regex "^[^@ ]+@[^@ ]+$")');

      -- For erasing a user from the log, exporting their part of it, and retention.
      CREATE INDEX audit_events_addresses_idx ON audit_events USING gin (addresses_in(changes))
        WHERE strpos(changes::text, '@') > 0;
      CREATE INDEX audit_events_user_idx ON audit_events ((changes ->> 'userId'))
        WHERE changes ?| '{name,email}';
      CREATE INDEX ON audit_events (target_id) WHERE organization_id IS NULL;
      CREATE INDEX ON audit_events (actor_id) WHERE actor_type = 'user';
      CREATE INDEX audit_events_created_at_idx ON audit_events USING brin (created_at) WITH (autosummarize);

      DROP INDEX invitations_email_idx;
      CREATE INDEX ON invitations (email);
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP INDEX audit_events_addresses_idx, audit_events_user_idx, audit_events_target_id_idx,
        audit_events_actor_id_idx, audit_events_created_at_idx, invitations_email_idx;
      CREATE INDEX ON invitations (email) WHERE status = 'PENDING';
      DROP FUNCTION addresses_in;
    `);
  }
}
