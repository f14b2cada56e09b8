import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ViewAsMember1798200000041 implements MigrationInterface {
  name = 'ViewAsMember1798200000041';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- The grant goes with the membership. With a null in its place, it would no longer be read-only.
      -- A fork may have dropped the table.
      ALTER TABLE IF EXISTS support_access ADD tenantry_as_member_id uuid,
        ADD FOREIGN KEY (organization_id, tenantry_as_member_id) REFERENCES members ON DELETE CASCADE;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF to_regclass('support_access') IS NULL THEN RETURN; END IF;
        DELETE FROM support_access WHERE tenantry_as_member_id IS NOT NULL;
        ALTER TABLE support_access DROP tenantry_as_member_id;
      END $$;
    `);
  }
}
