import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A fork may have dropped the table, or made one of another shape under its name. */
async function hasProjects(queryRunner: QueryRunner): Promise<boolean> {
  const columns = (await queryRunner.query(
    `SELECT FROM pg_attribute WHERE attrelid = to_regclass('projects')
       AND attname IN ('id', 'organization_id') AND atttypid = 'uuid'::regtype`,
  )) as unknown[];
  return columns.length === 2;
}

export class ShareableProjects1798200000015 implements MigrationInterface {
  name = 'ShareableProjects1798200000015';

  async up(queryRunner: QueryRunner): Promise<void> {
    if (!(await hasProjects(queryRunner))) return;
    await queryRunner.query(`
      CALL make_shareable('projects');

      -- The audit log knows who created them, and which are gone: a guest must not see those either.
      INSERT INTO tenantry_shareable_rows
      SELECT DISTINCT ON (1, 2) e.organization_id, target_id::uuid, false, m.id, now()
      FROM audit_events e LEFT JOIN members m
        ON (m.organization_id, m.user_id::text, 'user', 'project.created') = (e.organization_id, actor_id, actor_type, action)
      WHERE action IN ('project.created', 'project.deleted') AND e.organization_id IS NOT NULL
        AND target_id ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$'
      ORDER BY 1, 2, m.id
      ON CONFLICT (organization_id, id) DO UPDATE SET creator_id = excluded.creator_id;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    if (!(await hasProjects(queryRunner))) return;
    await queryRunner.query(`
      CALL stop_sharing('projects');
      ALTER TABLE projects DROP is_restricted;
    `);
  }
}
