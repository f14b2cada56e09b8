export const table = (name, columns, parents = {}) => `
  CREATE TABLE ${name} (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL DEFAULT current_organization_id() REFERENCES organizations ON DELETE CASCADE,
    ${columns},
    ${Object.entries(parents)
      .map(
        ([column, parent]) =>
          `${column} uuid, FOREIGN KEY (organization_id, ${column}) REFERENCES ${parent} (organization_id, id) ON DELETE CASCADE,`,
      )
      .join(' ')}
    UNIQUE (organization_id, id)
  );
  CALL isolate_tenant_table('${name}');`;

/** Shareable boxes in boxes, with papers, which have notes, which have notes. Links join two papers. */
export const SHARING_TABLES = `
  ${table('fixture_boxes', 'name text', { box_id: 'fixture_boxes' })}
  ${table('fixture_papers', `name text, words tsvector GENERATED ALWAYS AS (to_tsvector('simple', name)) STORED`, { box_id: 'fixture_boxes' })}
  ${table('fixture_notes', 'name text', { paper_id: 'fixture_papers', note_id: 'fixture_notes' })}
  CREATE TABLE fixture_links (
    organization_id uuid NOT NULL DEFAULT current_organization_id(), from_id uuid, to_id uuid,
    FOREIGN KEY (organization_id, from_id) REFERENCES fixture_papers (organization_id, id) ON DELETE CASCADE,
    FOREIGN KEY (organization_id, to_id) REFERENCES fixture_papers (organization_id, id) ON DELETE CASCADE
  );
  CALL isolate_tenant_table('fixture_links');
  CALL make_shareable('fixture_boxes');
  CALL follow_parent('fixture_boxes', 'box_id');
  CALL follow_parent('fixture_papers', 'box_id');
  CALL follow_parent('fixture_notes', 'paper_id');
  CALL follow_parent('fixture_notes', 'note_id');
  CALL follow_parent('fixture_links', 'from_id');
  CALL follow_parent('fixture_links', 'to_id');`;
