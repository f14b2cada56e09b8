import type { MigrationInterface, QueryRunner } from 'typeorm';

export class EventNames1798200000033 implements MigrationInterface {
  name = 'EventNames1798200000033';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Earlier events are not rewritten. Their names are looked up when they are read.
      ALTER TABLE audit_events
        ADD tenantry_person_id uuid, ADD tenantry_names jsonb,
        ADD tenantry_ip_address text, ADD tenantry_user_agent text;
      CREATE INDEX tenantry_events_of_person ON audit_events (tenantry_person_id, id)
        WHERE tenantry_person_id IS NOT NULL;
      CREATE INDEX tenantry_events_of_target ON audit_events (target_id, id);
      DROP INDEX audit_events_target_id_idx;
      -- With audit_events_user_idx, this spares the erasure of an account a scan of the whole log.
      CREATE INDEX tenantry_events_with_picture ON audit_events ((changes ->> 'userId')) WHERE changes ? 'avatarUrl';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE INDEX ON audit_events (target_id) WHERE organization_id IS NULL;
      DROP INDEX tenantry_events_of_target, tenantry_events_with_picture;
      ALTER TABLE audit_events
        DROP tenantry_person_id, DROP tenantry_names, DROP tenantry_ip_address, DROP tenantry_user_agent;
    `);
  }
}
