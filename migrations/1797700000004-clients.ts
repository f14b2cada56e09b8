import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Clients1797700000004 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE clients (
        id text PRIMARY KEY,
        -- Set for a machine client that a tenant made; an operator's clients have no owner.
        owner_organization_id uuid REFERENCES organizations ON DELETE CASCADE,
        name text NOT NULL,
        type text NOT NULL,
        redirect_uris text[] NOT NULL DEFAULT '{}',
        post_logout_redirect_uris text[] NOT NULL DEFAULT '{}',
        is_global boolean NOT NULL DEFAULT false,
        is_operator boolean NOT NULL DEFAULT false,
        allows_token_exchange boolean NOT NULL DEFAULT false,
        created_at timestamptz NOT NULL DEFAULT now(),
        CONSTRAINT clients_reach_check CHECK (
          NOT (is_global OR is_operator) OR (type = 'machine' AND owner_organization_id IS NULL)
        )
      );
      CREATE INDEX ON clients (owner_organization_id);
      CREATE INDEX ON clients (type);

      -- Two rows while a rotation's overlap lasts; the old one has an expiry.
      CREATE TABLE client_secrets (
        client_id text NOT NULL REFERENCES clients ON DELETE CASCADE,
        hash text NOT NULL,
        expires_at timestamptz,
        PRIMARY KEY (client_id, hash)
      );

      -- A machine client's membership of an organization.
      CREATE TABLE client_links (
        id uuid NOT NULL DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        client_id text NOT NULL REFERENCES clients ON DELETE CASCADE,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (organization_id, id),
        UNIQUE (client_id, organization_id)
      );
      CALL isolate_tenant_table('client_links', 'SELECT, DELETE');

      CREATE TABLE client_link_roles (
        organization_id uuid NOT NULL,
        link_id uuid NOT NULL,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (organization_id, link_id, role_id),
        FOREIGN KEY (organization_id, link_id) REFERENCES client_links ON DELETE CASCADE
      );
      CREATE INDEX ON client_link_roles (role_id);
      CALL isolate_tenant_table('client_link_roles');

      CREATE TABLE client_global_roles (
        client_id text NOT NULL REFERENCES clients ON DELETE CASCADE,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (client_id, role_id)
      );

      ALTER TABLE clients ENABLE ROW LEVEL SECURITY;
      CREATE POLICY tenant_isolation ON clients
        USING (EXISTS (SELECT FROM client_links WHERE client_id = clients.id));
      CALL grant_to_tenant('clients', 'SELECT');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE client_global_roles, client_link_roles, client_links, client_secrets, clients CASCADE;
    `);
  }
}
