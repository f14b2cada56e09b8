import type { MigrationInterface, QueryRunner } from 'typeorm';

// docs/sharing.md has the rules. Levels are numbers here: 0 is hidden, then VIEW, EDIT and MANAGE.

const MOST_HASHES = 20_000;
const ONLY_CREATOR = 'Only its creator, or a caller with manage:restricted, can restrict this.';

const TABLES = `
  ALTER TABLE members ADD tenantry_is_guest boolean NOT NULL DEFAULT false;
  ALTER TABLE invitations ADD tenantry_is_guest boolean NOT NULL DEFAULT false;
  CALL grant_to_tenant('invitations', 'SELECT (tenantry_is_guest), INSERT (tenantry_is_guest)');

  -- Triggers keep this table and the next. They outlive the rows, whose events must stay hidden.
  CREATE TABLE tenantry_shareable_rows (
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
    id uuid NOT NULL,
    is_restricted boolean NOT NULL,
    creator_id uuid,
    deleted_at timestamptz,
    PRIMARY KEY (organization_id, id)
  );
  CREATE INDEX ON tenantry_shareable_rows (organization_id) WHERE is_restricted;
  CREATE INDEX ON tenantry_shareable_rows (deleted_at) WHERE deleted_at IS NOT NULL;
  CALL isolate_tenant_table('tenantry_shareable_rows', NULL);

  CREATE TABLE tenantry_row_parents (
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
    id uuid NOT NULL,
    link text NOT NULL,
    parent_id uuid,
    deleted_at timestamptz,
    PRIMARY KEY (organization_id, id, link)
  );
  CREATE INDEX ON tenantry_row_parents (parent_id);
  CREATE INDEX ON tenantry_row_parents (deleted_at) WHERE deleted_at IS NOT NULL;
  CALL isolate_tenant_table('tenantry_row_parents', NULL);

  -- The migration of teams adds the foreign key of team_id.
  CREATE TABLE tenantry_shares (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL,
    row_id uuid NOT NULL,
    member_id uuid,
    team_id uuid,
    holder_id uuid NOT NULL GENERATED ALWAYS AS (coalesce(member_id, team_id)) STORED,
    level text NOT NULL CHECK (level IN ('VIEW', 'EDIT', 'MANAGE')),
    CHECK (member_id IS NULL OR team_id IS NULL),
    UNIQUE (organization_id, row_id, holder_id),
    FOREIGN KEY (organization_id, row_id) REFERENCES tenantry_shareable_rows ON DELETE CASCADE,
    FOREIGN KEY (organization_id, member_id) REFERENCES members (organization_id, id) ON DELETE CASCADE
  );
  CREATE INDEX ON tenantry_shares (holder_id, row_id);
  CREATE INDEX ON tenantry_shares (member_id) WHERE member_id IS NOT NULL;
  CALL isolate_tenant_table('tenantry_shares', 'SELECT');

  -- Each column that follow_parent was called for. The trigger keeps track of it through a rename.
  CREATE VIEW tenantry_parent_links WITH (security_invoker = true) AS
    SELECT tgrelid::regclass AS child, tgname::text AS link, attname::text AS parent_column, (
      SELECT confrelid::regclass FROM pg_constraint
      WHERE conrelid = tgrelid AND contype = 'f' AND attnum = ANY (conkey) ORDER BY conparentid LIMIT 1
    ) AS parent
    FROM pg_trigger JOIN pg_attribute ON (attrelid, attnum) = (tgrelid, tgattr[0])
    WHERE tgname LIKE 'follows\\_%' AND tgfoid = to_regproc('tenantry_note_parent');`;

const levels = (asOwner: string) => `
  -- Of the shareable rows, the caller sees 'all', the 'open' ones too, or only the 'shared' ones.
  CREATE FUNCTION tenantry_sees() RETURNS text STABLE PARALLEL SAFE
    RETURN coalesce(nullif(current_setting('tenantry.sees', true), ''), 'open');

  -- The caller's membership, and then their teams.
  CREATE FUNCTION tenantry_holder_ids() RETURNS uuid[] STABLE PARALLEL SAFE
    RETURN coalesce(nullif(current_setting('tenantry.holder_ids', true), ''), '{}')::uuid[];

  -- The lowest level among the row and all above it. A row that sharing does not concern gives 3.
  -- A plan that was made while the tables were empty must not go on scanning them.
  CREATE FUNCTION tenantry_level_for(organization uuid, target text, sees text, holder_ids uuid[])
    RETURNS integer LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
  BEGIN
    IF sees = 'all' OR (translate(target, '123456789abcdefABCDEF', repeat('0', 21))
      = '00000000-0000-0000-0000-000000000000') IS NOT TRUE THEN RETURN 3; END IF;
    RETURN (
      WITH RECURSIVE lineage (id) AS (
        SELECT target::uuid
        UNION
        SELECT parent_id FROM lineage, LATERAL (
          SELECT parent_id FROM tenantry_row_parents p
          WHERE (organization_id, p.id) = (organization, lineage.id) OFFSET 0
        ) parent
      )
      SELECT coalesce(min((
        SELECT (
          SELECT coalesce(max(array_position('{VIEW,EDIT,MANAGE}', level)), 0) FROM tenantry_shares
          WHERE (organization_id, row_id) = (organization, r.id) AND holder_id = ANY (holder_ids)
        )
        FROM tenantry_shareable_rows r
        WHERE (organization_id, r.id) = (organization, lineage.id) AND (is_restricted OR sees = 'shared')
      )), 3) FROM lineage
    );
  END $$;

  CREATE FUNCTION tenantry_level(target text) RETURNS integer STABLE PARALLEL SAFE ${asOwner} AS $$
  BEGIN
    RETURN tenantry_level_for(current_organization_id(), target, tenantry_sees(), tenantry_holder_ids());
  END $$;

  CREATE FUNCTION tenantry_shared_ids() RETURNS SETOF uuid STABLE PARALLEL SAFE ${asOwner} AS $$
  BEGIN
    RETURN QUERY SELECT row_id FROM tenantry_shares WHERE holder_id = ANY (tenantry_holder_ids());
  END $$;

  -- Spares an organization that restricts nothing a look at each row.
  CREATE FUNCTION tenantry_hides_nothing() RETURNS boolean STABLE PARALLEL SAFE ${asOwner} AS $$
  BEGIN
    RETURN tenantry_sees() = 'all' OR (tenantry_sees() = 'open' AND NOT EXISTS (
      SELECT FROM tenantry_shareable_rows WHERE organization_id = (SELECT current_organization_id()) AND is_restricted
    ));
  END $$;

  -- Hashes of the ids that need a share, to spare all others a look. After too many, null stands for the rest.
  CREATE FUNCTION tenantry_guarded_hashes() RETURNS SETOF integer STABLE PARALLEL SAFE ${asOwner} AS $$
  BEGIN
    IF tenantry_sees() = 'shared' THEN RETURN NEXT NULL; RETURN; END IF;
    RETURN QUERY WITH RECURSIVE below (id) AS (
      SELECT id FROM tenantry_shareable_rows WHERE organization_id = (SELECT current_organization_id()) AND is_restricted
      UNION
      SELECT child.id FROM below, LATERAL (SELECT p.id FROM tenantry_row_parents p WHERE parent_id = below.id OFFSET 0) child
    )
    SELECT CASE WHEN row_number() OVER () < ${MOST_HASHES} THEN hashtext(id::text) END FROM below LIMIT ${MOST_HASHES};
  END $$;

  CREATE FUNCTION tenantry_require_level(target text, needed integer) RETURNS void LANGUAGE plpgsql AS $$
  DECLARE
    names text[] := '{VIEW,EDIT,MANAGE}';
    level integer := tenantry_level(target);
  BEGIN
    IF level = 0 THEN RAISE SQLSTATE 'TN404'; END IF;
    IF level < needed THEN
      RAISE SQLSTATE 'TN403' USING MESSAGE = format('This needs the level %s, and you have %s.', names[needed], names[level]);
    END IF;
  END $$;

  -- Deleting or moving a row takes all below it along, and a cascade ignores row-level security.
  CREATE FUNCTION tenantry_require_removable(target uuid, new_parent uuid DEFAULT NULL) RETURNS void ${asOwner} AS $$
  DECLARE
    organization uuid := current_organization_id();
  BEGIN
    IF tenantry_hides_nothing() THEN RETURN; END IF;
    IF EXISTS (
      WITH RECURSIVE below (id) AS (
        SELECT target
        UNION
        SELECT child.id FROM below, LATERAL (
          SELECT p.id FROM tenantry_row_parents p WHERE parent_id = below.id AND deleted_at IS NULL OFFSET 0
        ) child
      )
      -- A plain row has the level of the one above it, unless it has a second parent.
      SELECT FROM below WHERE CASE
        WHEN (SELECT true FROM tenantry_shareable_rows r WHERE (organization_id, r.id) = (organization, below.id))
          THEN tenantry_level(id::text) < 3
        WHEN (SELECT count(parent_id) FROM tenantry_row_parents p WHERE (organization_id, p.id) = (organization, below.id)) > 1
          THEN tenantry_level(id::text) < 2
      END
    ) THEN
      RAISE SQLSTATE 'TN403' USING MESSAGE = 'Your level is too low for this, or for something in it.';
    END IF;
    -- Moving an open row into a restricted one restricts it too.
    IF EXISTS (
      SELECT FROM tenantry_shareable_rows
      WHERE (organization_id, id) = (organization, target) AND (creator_id = (tenantry_holder_ids())[1]) IS NOT TRUE
        AND tenantry_level_for(organization, target::text, 'open', '{}') > tenantry_level_for(organization, new_parent::text, 'open', '{}')
    ) THEN
      RAISE SQLSTATE 'TN403' USING MESSAGE = '${ONLY_CREATOR}';
    END IF;
  END $$;

  -- The ids of hidden rows would tell which words they have.
  ALTER FUNCTION tenantry_matching_ids RENAME TO tenantry_matching_ids_of_tenant;
  CREATE FUNCTION tenantry_matching_ids(target regclass, words name, query tsquery, most integer)
    RETURNS text[] STABLE STRICT ${asOwner} AS $$
  DECLARE
    ids text[] := tenantry_matching_ids_of_tenant(target, words, query, most);
  BEGIN
    IF ids IS NULL OR tenantry_hides_nothing() THEN RETURN ids; END IF;
    RETURN ARRAY(SELECT id FROM unnest(ids) AS id WHERE tenantry_level(id) > 0);
  END $$;`;

// Too low a level is an error, and not a policy: a change that skipped the row would look as if it had worked.
const triggers = (asOwner: string) => `
  CREATE FUNCTION tenantry_check_shareable() RETURNS trigger ${asOwner} AS $$
  DECLARE
    member uuid := (tenantry_holder_ids())[1];
  BEGIN
    IF TG_OP = 'DELETE' THEN
      PERFORM tenantry_require_level(OLD.id::text, 3), tenantry_require_removable(OLD.id);
      RETURN OLD;
    ELSIF TG_OP = 'INSERT' THEN
      IF current_setting('role') <> tenant_role() OR tenantry_sees() = 'all' THEN RETURN NEW; END IF;
      IF member IS NULL THEN
        RAISE SQLSTATE 'TN403' USING MESSAGE = 'Only a member, or a caller with manage:restricted, can make this restricted.';
      END IF;
      -- An upsert must not reveal the row that has this id.
      IF tenantry_level(NEW.id::text) < 3 THEN RETURN NEW; END IF;
    ELSE
      PERFORM tenantry_require_level(OLD.id::text, CASE NEW.is_restricted WHEN OLD.is_restricted THEN 2 ELSE 3 END);
      IF NEW.id <> OLD.id THEN RAISE SQLSTATE 'TN403' USING MESSAGE = 'Its id cannot change.'; END IF;
      IF OLD.is_restricted OR NOT NEW.is_restricted THEN RETURN NEW; END IF;
      IF NOT EXISTS (
        SELECT FROM tenantry_shareable_rows WHERE (organization_id, id, creator_id) = (OLD.organization_id, OLD.id, member)
      ) THEN
        RAISE SQLSTATE 'TN403' USING MESSAGE = '${ONLY_CREATOR}';
      END IF;
    END IF;
    -- The policy judges the new row before its creator's share exists.
    PERFORM set_config('tenantry.own_row', NEW.id::text, true);
    RETURN NEW;
  END $$;

  CREATE FUNCTION tenantry_note_shareable() RETURNS trigger ${asOwner} AS $$
  DECLARE
    is_tenant boolean := current_setting('role') = tenant_role();
    member uuid := CASE WHEN is_tenant THEN (tenantry_holder_ids())[1] END;
    creator uuid := member;
  BEGIN
    IF TG_OP = 'DELETE' THEN
      UPDATE tenantry_shareable_rows SET deleted_at = now() WHERE (organization_id, id) = (OLD.organization_id, OLD.id);
      RETURN NULL;
    END IF;
    INSERT INTO tenantry_shareable_rows VALUES (NEW.organization_id, NEW.id, NEW.is_restricted, member)
    ON CONFLICT DO NOTHING;
    IF NOT FOUND THEN
      -- Whoever brings a deleted row's id back takes over its events.
      IF TG_OP = 'INSERT' AND is_tenant AND tenantry_level(NEW.id::text) < 3 THEN RAISE unique_violation; END IF;
      UPDATE tenantry_shareable_rows SET is_restricted = NEW.is_restricted, deleted_at = NULL
      WHERE (organization_id, id) = (NEW.organization_id, NEW.id) RETURNING creator_id INTO creator;
    END IF;
    IF NEW.is_restricted OR (TG_OP = 'INSERT' AND is_tenant AND tenantry_sees() = 'shared') THEN
      -- A creator who has become a guest is not let back in by someone else's change.
      INSERT INTO tenantry_shares (organization_id, row_id, member_id, level)
      SELECT organization_id, NEW.id, id, 'MANAGE' FROM members
      WHERE (organization_id, id) = (NEW.organization_id, creator) AND (id = member OR NOT tenantry_is_guest)
      ON CONFLICT (organization_id, row_id, holder_id) DO UPDATE SET level = 'MANAGE';
      PERFORM set_config('tenantry.own_row', '', true);
    END IF;
    RETURN NULL;
  END $$;

  -- Their arguments: the link, 'id' if the table has a UUID of that name, and which table it follows.
  CREATE FUNCTION tenantry_check_child() RETURNS trigger LANGUAGE plpgsql AS $$
  DECLARE
    has_old_id boolean := TG_ARGV[1] = 'id' AND TG_OP <> 'INSERT';
    old_parent uuid;
    new_parent uuid;
    is_there boolean;
    hides boolean := NOT tenantry_hides_nothing();
  BEGIN
    IF has_old_id THEN
      IF NEW.id <> OLD.id THEN RAISE SQLSTATE 'TN403' USING MESSAGE = 'Its id cannot change.'; END IF;
    END IF;
    IF hides OR TG_ARGV[2] = 'itself' THEN
      EXECUTE format('SELECT ($1).%1$I, ($2).%1$I', (
        SELECT parent_column FROM tenantry_parent_links WHERE child = TG_RELID AND link = TG_ARGV[0]
      )) INTO old_parent, new_parent USING OLD, NEW;
    END IF;
    IF hides THEN
      PERFORM tenantry_require_level(parent::text, 2)
      FROM (VALUES (nullif(new_parent, old_parent)), (old_parent)) AS parents (parent) WHERE parent IS NOT NULL;
      IF has_old_id AND (TG_OP = 'DELETE' OR new_parent IS DISTINCT FROM old_parent) THEN
        PERFORM tenantry_require_removable(OLD.id, new_parent);
      END IF;
    END IF;
    IF TG_OP = 'DELETE' THEN RETURN OLD; END IF;
    -- A missing parent must fail as a hidden one does. In another table, the policy sees to that.
    IF TG_ARGV[2] = 'itself' AND nullif(new_parent, old_parent) IS NOT NULL THEN
      EXECUTE format('SELECT $1 = $2 OR EXISTS (SELECT FROM %s WHERE id = $1)', TG_RELID::regclass)
        INTO is_there USING new_parent, NEW.id;
      IF NOT is_there THEN RAISE SQLSTATE 'TN404'; END IF;
    END IF;
    RETURN NEW;
  END $$;

  CREATE FUNCTION tenantry_note_parent() RETURNS trigger ${asOwner} AS $$
  DECLARE
    parent uuid;
  BEGIN
    IF TG_ARGV[1] <> 'id' THEN RETURN NULL; END IF;
    IF TG_OP = 'DELETE' THEN
      UPDATE tenantry_row_parents SET deleted_at = now()
      WHERE (organization_id, id, link) = (OLD.organization_id, OLD.id, TG_ARGV[0]);
      RETURN NULL;
    END IF;
    EXECUTE format('SELECT ($1).%I', (
      SELECT parent_column FROM tenantry_parent_links WHERE child = TG_RELID AND link = TG_ARGV[0]
    )) INTO parent USING NEW;
    -- Whoever takes the id of a hidden row, deleted or of another table, could change who sees its events.
    IF TG_OP = 'INSERT' AND current_setting('role') = tenant_role() AND tenantry_level(NEW.id::text) < 2 THEN
      RAISE unique_violation;
    END IF;
    INSERT INTO tenantry_row_parents VALUES (NEW.organization_id, NEW.id, TG_ARGV[0], parent)
    ON CONFLICT (organization_id, id, link) DO UPDATE SET parent_id = parent, deleted_at = NULL;
    RETURN NULL;
  END $$;`;

// A trigger's condition is planned anew for each statement, so these call few functions of ours.
const SEES = `current_setting(''tenantry.sees'', true)`;
const IS_LIMITED = `current_user = tenant_role() AND ${SEES} IS DISTINCT FROM ''all''`;

const PROCEDURES = `
  CREATE PROCEDURE make_shareable(target regclass) LANGUAGE plpgsql AS $$
  DECLARE
    has_restricted boolean;
  BEGIN
    EXECUTE format('ALTER TABLE %s ADD IF NOT EXISTS is_restricted boolean NOT NULL DEFAULT false', target);
    EXECUTE format('SELECT EXISTS (SELECT FROM %s WHERE is_restricted)', target) INTO has_restricted;
    IF has_restricted AND NOT EXISTS (SELECT FROM pg_policy WHERE (polrelid, polname) = (target, 'sharing')) THEN
      RAISE '%.is_restricted is true for some rows, which nobody has a share of. Rename or clear that column first.', target;
    END IF;
    EXECUTE format('
      DROP POLICY IF EXISTS sharing ON %1$s;
      CREATE POLICY sharing ON %1$s AS RESTRICTIVE TO %2$I USING (
        (NOT is_restricted AND (SELECT tenantry_sees() = ''open'')) OR (SELECT tenantry_sees() = ''all'')
        OR id IN (SELECT tenantry_shared_ids())
        OR ((SELECT current_setting(''transaction_read_only'') = ''off'')
          AND id::text = current_setting(''tenantry.own_row'', true))
      );
      -- Triggers fire in the order of their names, and these must see what all others have set.
      CREATE OR REPLACE TRIGGER zz_check_new BEFORE INSERT ON %1$s FOR EACH ROW
        WHEN (NEW.is_restricted OR ${SEES} = ''shared'')
        EXECUTE FUNCTION tenantry_check_shareable();
      CREATE OR REPLACE TRIGGER zz_check_level BEFORE UPDATE OR DELETE ON %1$s FOR EACH ROW
        WHEN (${IS_LIMITED}) EXECUTE FUNCTION tenantry_check_shareable();
      CREATE OR REPLACE TRIGGER note_row AFTER INSERT OR DELETE ON %1$s FOR EACH ROW
        EXECUTE FUNCTION tenantry_note_shareable();
      CREATE OR REPLACE TRIGGER note_restriction AFTER UPDATE ON %1$s FOR EACH ROW
        WHEN ((OLD.id, OLD.is_restricted) <> (NEW.id, NEW.is_restricted)) EXECUTE FUNCTION tenantry_note_shareable();
      INSERT INTO tenantry_shareable_rows SELECT organization_id, id, is_restricted FROM %1$s
      ON CONFLICT (organization_id, id) DO UPDATE SET is_restricted = excluded.is_restricted, deleted_at = NULL',
      target, tenant_role()
    );
  END $$;

  CREATE PROCEDURE follow_parent(target regclass, parent_column name) LANGUAGE plpgsql AS $$
  DECLARE
    link name := 'follows_' || parent_column;
    parent regclass := (
      SELECT confrelid FROM pg_constraint, unnest(conkey, confkey) AS pair (own, other), pg_attribute own, pg_attribute other
      WHERE conrelid = target AND contype = 'f' AND conparentid = 0
        AND (own.attrelid, own.attnum, own.attname) = (conrelid, pair.own, parent_column)
        AND (other.attrelid, other.attnum, other.attname, other.atttypid) = (confrelid, pair.other, 'id', 'uuid'::regtype)
      LIMIT 1
    );
    id_column text := coalesce((
      SELECT attname FROM pg_attribute WHERE (attrelid, attname, atttypid) = (target, 'id', 'uuid'::regtype)
    ), 'none');
  BEGIN
    IF parent IS NULL THEN
      RAISE '%.% needs a foreign key to the id of its parent, which must be a UUID.', target, parent_column;
    END IF;
    CALL stop_following(target, parent_column);
    -- A column that had this name before has kept its link.
    WHILE EXISTS (SELECT FROM pg_trigger WHERE (tgrelid, tgname) = (target, link)) LOOP
      link := 'follows_' || md5(link);
    END LOOP;
    EXECUTE format('
      CREATE POLICY %3$I ON %1$s AS RESTRICTIVE TO %2$I
        USING ((SELECT tenantry_sees() = ''all'') OR %4$I IS NULL OR %6$s);
      CREATE TRIGGER %7$I BEFORE INSERT OR UPDATE OR DELETE ON %1$s FOR EACH ROW
        WHEN (${IS_LIMITED}) EXECUTE FUNCTION tenantry_check_child(%3$L, %5$L, %8$L);
      CREATE TRIGGER %3$I AFTER INSERT OR DELETE OR UPDATE OF %4$I ON %1$s FOR EACH ROW
        EXECUTE FUNCTION tenantry_note_parent(%3$L, %5$L)',
      target, tenant_role(), link, parent_column, id_column,
      -- A policy cannot read its own table.
      CASE parent WHEN target THEN format('(SELECT tenantry_hides_nothing()) OR tenantry_level(%I::text) > 0', parent_column)
        ELSE format('EXISTS (SELECT FROM %s its_parent WHERE its_parent.id = %s.%I)', parent, target, parent_column) END,
      'zz_' || link, CASE parent WHEN target THEN 'itself' ELSE 'another' END
    );
    IF id_column = 'id' THEN
      EXECUTE format(
        'INSERT INTO tenantry_row_parents SELECT organization_id, id, %L, %I FROM %s
         ON CONFLICT (organization_id, id, link) DO UPDATE SET parent_id = excluded.parent_id, deleted_at = NULL',
        link, parent_column, target
      );
    END IF;
  END $$;

  CREATE PROCEDURE stop_following(target regclass, parent_column name) LANGUAGE plpgsql AS $$
  DECLARE
    link text := (
      SELECT l.link FROM tenantry_parent_links l WHERE child = target AND l.parent_column = stop_following.parent_column
    );
  BEGIN
    IF link IS NULL THEN RETURN; END IF;
    EXECUTE format(
      'DROP POLICY IF EXISTS %2$I ON %1$s; DROP TRIGGER %2$I ON %1$s; DROP TRIGGER IF EXISTS %3$I ON %1$s',
      target, link, 'zz_' || link
    );
    IF EXISTS (SELECT FROM pg_attribute WHERE (attrelid, attname, atttypid) = (target, 'id', 'uuid'::regtype)) THEN
      EXECUTE format(
        'DELETE FROM tenantry_row_parents p USING %s t WHERE (p.organization_id, p.id, p.link) = (t.organization_id, t.id, %L)',
        target, link
      );
    END IF;
  END $$;

  CREATE PROCEDURE stop_sharing(target regclass) LANGUAGE plpgsql AS $$
  DECLARE
    follower tenantry_parent_links;
  BEGIN
    FOR follower IN SELECT * FROM tenantry_parent_links WHERE target IN (child, parent) LOOP
      CALL stop_following(follower.child, follower.parent_column);
    END LOOP;
    EXECUTE format('
      DROP POLICY IF EXISTS sharing ON %1$s;
      DROP TRIGGER IF EXISTS zz_check_new ON %1$s; DROP TRIGGER IF EXISTS zz_check_level ON %1$s;
      DROP TRIGGER IF EXISTS note_row ON %1$s; DROP TRIGGER IF EXISTS note_restriction ON %1$s;
      DELETE FROM tenantry_shareable_rows WHERE (organization_id, id) IN (SELECT organization_id, id FROM %1$s)',
      target
    );
  END $$;`;

const FOR_TENANT = `tenantry_level, tenantry_shared_ids, tenantry_hides_nothing, tenantry_guarded_hashes,
  tenantry_require_removable, tenantry_matching_ids`;
const AS_OWNER = `${FOR_TENANT}, tenantry_check_shareable, tenantry_note_shareable, tenantry_note_parent`;
const FOR_MIGRATIONS = 'make_shareable, follow_parent, stop_following, stop_sharing';

const PRIVILEGES = `
  DO $$
  DECLARE
    routine regproc;
    holder text;
  BEGIN
    FOREACH routine IN ARRAY '{${AS_OWNER}}'::regproc[] LOOP
      EXECUTE format('COMMENT ON FUNCTION %s IS %L', routine, 'Global: part of sharing, which keeps to the caller.');
    END LOOP;
    -- Some hosts grant each new function and view to roles of their own.
    FOR routine, holder IN
      SELECT p.oid, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
      FROM pg_proc p, aclexplode(coalesce(proacl, acldefault('f', proowner)))
      WHERE p.oid = ANY ('{${AS_OWNER}, ${FOR_MIGRATIONS}, tenantry_matching_ids_of_tenant}'::regproc[]) AND grantee <> proowner
    LOOP
      EXECUTE format('REVOKE ALL ON ROUTINE %s FROM %s', routine, holder);
    END LOOP;
    FOR holder IN
      SELECT DISTINCT grantee::regrole::text FROM pg_class, aclexplode(relacl)
      WHERE oid = 'tenantry_parent_links'::regclass AND grantee NOT IN (0, relowner)
    LOOP
      EXECUTE format('REVOKE ALL ON tenantry_parent_links FROM %s', holder);
    END LOOP;
    EXECUTE format('
      GRANT SELECT ON tenantry_parent_links TO %1$I;
      GRANT EXECUTE ON FUNCTION ${FOR_TENANT} TO %1$I;
      CREATE POLICY for_managers ON tenantry_shares AS RESTRICTIVE TO %1$I
        USING ((SELECT tenantry_hides_nothing()) OR tenantry_level(row_id::text) = 3);
      CREATE POLICY of_visible_rows ON audit_events AS RESTRICTIVE TO %1$I
        USING ((SELECT tenantry_hides_nothing()) OR hashtext(lower(target_id)) NOT IN (SELECT tenantry_guarded_hashes())
          OR tenantry_level(target_id) > 0)',
      tenant_role()
    );
  END $$;`;

export class Sharing1798200000014 implements MigrationInterface {
  name = 'Sharing1798200000014';

  async up(queryRunner: QueryRunner): Promise<void> {
    const [{ schema }] = (await queryRunner.query(
      'SELECT quote_ident(current_schema) AS schema',
    )) as [{ schema: string }];
    const asOwner = `LANGUAGE plpgsql SECURITY DEFINER SET search_path = ${schema}, pg_temp`;
    await queryRunner.query(TABLES + levels(asOwner) + triggers(asOwner) + PROCEDURES + PRIVILEGES);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP POLICY of_visible_rows ON audit_events;
      DROP TABLE tenantry_shares, tenantry_row_parents, tenantry_shareable_rows;
      DROP ROUTINE ${AS_OWNER}, ${FOR_MIGRATIONS}, tenantry_check_child, tenantry_require_level, tenantry_level_for,
        tenantry_holder_ids, tenantry_sees;
      DROP VIEW tenantry_parent_links;
      ALTER FUNCTION tenantry_matching_ids_of_tenant RENAME TO tenantry_matching_ids;
      DO $$ BEGIN
        EXECUTE format('GRANT EXECUTE ON FUNCTION tenantry_matching_ids TO %I', tenant_role());
      END $$;
      ALTER TABLE invitations DROP tenantry_is_guest;
      ALTER TABLE members DROP tenantry_is_guest;
    `);
  }
}
