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
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE INDEX ON audit_events (target_id) WHERE organization_id IS NULL;
      DROP INDEX tenantry_events_of_target;
      ALTER TABLE audit_events
        DROP tenantry_person_id, DROP tenantry_names, DROP tenantry_ip_address, DROP tenantry_user_agent;
    `);
  }
}
