import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What IsolationCheck does for support access, in a database that got its tables only afterwards. */
export class LateSupportAccess1798200000009 implements MigrationInterface {
  name = 'LateSupportAccess1798200000009';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF EXISTS (
          SELECT FROM pg_constraint
          WHERE conrelid = to_regclass('support_access_roles') AND conname = 'support_access_roles_role_id_fkey'
            AND NOT EXISTS (SELECT FROM pg_trigger WHERE (tgrelid, tgname) = (conrelid, conname))
        ) THEN
          CALL isolate_reference('support_access_roles', 'support_access_roles_role_id_fkey');
        END IF;
      END $$;
    `);
  }

  /** The `down` of IsolationCheck or of SupportAccess takes this back. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
