import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Issuer1797700000006 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE signing_keys (
        id text PRIMARY KEY,
        algorithm text NOT NULL,
        encrypted_jwk text NOT NULL,
        signs_from timestamptz NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now()
      );

      -- One user's sign-in to one client: the grant_id of its tokens. It has no expiry of its own.
      CREATE TABLE sign_ins (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        client_id text NOT NULL REFERENCES clients ON DELETE CASCADE,
        session_uid text NOT NULL,
        oidc_scope text NOT NULL,
        resource_scopes jsonb NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX ON sign_ins (user_id);
      CREATE INDEX ON sign_ins (client_id);
      CREATE INDEX ON sign_ins (session_uid);

      -- oidc-provider's sessions, interactions, codes and opaque tokens, under the hash of their
      -- value. No foreign keys: a token saved while its sign-in ends is simply never honoured.
      CREATE TABLE issuer_records (
        kind text NOT NULL,
        id_hash text NOT NULL,
        payload json NOT NULL,
        user_id uuid,
        sign_in_id uuid,
        session_uid text,
        consumed_at timestamptz,
        expires_at timestamptz NOT NULL,
        PRIMARY KEY (kind, id_hash)
      );
      CREATE INDEX ON issuer_records (user_id);
      CREATE INDEX ON issuer_records (sign_in_id);
      CREATE INDEX ON issuer_records (session_uid) WHERE session_uid IS NOT NULL;
      CREATE INDEX ON issuer_records (expires_at);
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE issuer_records, sign_ins, signing_keys;
    `);
  }
}
