const roleIds = (table, column) =>
  `ARRAY(SELECT role_id FROM ${table} WHERE ${column} = t.id ORDER BY 1) AS "roleIds"`;

const ROLES = `SELECT id, name, ARRAY(
    SELECT p.name FROM role_permissions JOIN permissions p ON p.id = permission_id
    WHERE role_id = t.id AND p.resource IS NULL ORDER BY p.name COLLATE "C"
  ) AS permissions FROM roles t`;

const KINDS = {
  members: `SELECT id, user_id AS "userId", ${roleIds('member_roles', 'member_id')} FROM members t`,
  roles: ROLES,
  invitations: `SELECT id, email, status, sender_id AS "senderId",
    ${roleIds('invitation_roles', 'invitation_id')} FROM invitations t`,
  clients: `SELECT client_id AS id, ${roleIds('client_link_roles', 'link_id')} FROM client_links t`,
  widgets: 'SELECT id, name FROM widgets t',
};

const COLUMNS = Object.entries(KINDS).map(
  ([kind, select]) =>
    `(SELECT coalesce(jsonb_object_agg(id, to_jsonb(r) - 'id'), '{}')
      FROM (${select} WHERE t.organization_id = o.id) r) AS ${kind}`,
);

/** The organizations as the database has them, in the shape of the model. */
export function storedState(app, organizationIds) {
  return app.sql(
    `SELECT ${COLUMNS.join(', ')} FROM unnest($1::uuid[]) WITH ORDINALITY o (id, n) ORDER BY n`,
    [organizationIds],
  );
}
