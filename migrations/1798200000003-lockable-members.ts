import type { MigrationInterface, QueryRunner } from 'typeorm';

export class LockableMembers1798200000003 implements MigrationInterface {
  name = 'LockableMembers1798200000003';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- To lock a row, a role must be allowed to update one of its columns. A trigger overwrites
      -- whatever is written to this one, so the tenant role still cannot change a member.
      CALL grant_to_tenant('members', 'UPDATE (search_text)');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        EXECUTE format('REVOKE UPDATE (search_text) ON members FROM %I', tenant_role());
      END $$;
    `);
  }
}
