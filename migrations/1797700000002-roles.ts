import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Roles1797700000002 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE api_resources (
        indicator text PRIMARY KEY,
        name text NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CALL grant_to_tenant('api_resources', 'SELECT');

      -- Without a resource it is an organization permission; with one it belongs to that API.
      CREATE TABLE permissions (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        resource text REFERENCES api_resources ON DELETE CASCADE,
        name text NOT NULL,
        description text,
        UNIQUE NULLS NOT DISTINCT (name, resource)
      );
      CALL grant_to_tenant('permissions', 'SELECT');

      -- Without an organization it is a template role, which every tenant reads and none changes.
      CREATE TABLE roles (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid REFERENCES organizations ON DELETE CASCADE,
        built_in text UNIQUE,
        name text NOT NULL,
        description text,
        UNIQUE (organization_id, id),
        CONSTRAINT roles_built_in_check CHECK (built_in IS NULL OR organization_id IS NULL)
      );
      CREATE UNIQUE INDEX roles_name_key ON roles (organization_id, lower(name)) NULLS NOT DISTINCT;
      CALL isolate_tenant_table('roles');
      CREATE POLICY template ON roles FOR SELECT USING (organization_id IS NULL);

      CREATE TABLE role_permissions (
        organization_id uuid,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        permission_id uuid NOT NULL REFERENCES permissions ON DELETE CASCADE,
        PRIMARY KEY (role_id, permission_id),
        FOREIGN KEY (organization_id, role_id) REFERENCES roles (organization_id, id) ON DELETE CASCADE
      );
      CALL isolate_tenant_table('role_permissions');
      CREATE POLICY template ON role_permissions FOR SELECT USING (organization_id IS NULL);

      INSERT INTO roles (built_in, name, description) VALUES
        ('owner', 'owner', 'Holds every permission'),
        ('admin', 'admin', 'Runs the organization from day to day'),
        ('member', 'member', 'Works in the organization'),
        ('billing', 'billing', 'Manages billing');

      -- The owner holds every permission, by whichever route it is added.
      CREATE FUNCTION grant_permission_to_owner() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO role_permissions (role_id, permission_id)
        SELECT id, NEW.id FROM roles WHERE built_in = 'owner';
        RETURN NULL;
      END $$;
      CREATE TRIGGER grant_to_owner AFTER INSERT ON permissions
        FOR EACH ROW EXECUTE FUNCTION grant_permission_to_owner();
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE role_permissions, roles, permissions, api_resources;
      DROP FUNCTION grant_permission_to_owner;
    `);
  }
}
