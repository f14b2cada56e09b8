import type { Db } from '../db/db.ts';
import { parentLinksOf, sharingOf } from '../graphql/shareable.ts';
import { SetupError } from '../errors.ts';

/** Without its call in a migration, a declaration would promise to hide rows that everyone sees. */
export async function assertSharingIsMigrated(
  db: Db,
  entities: (new () => object)[],
): Promise<void> {
  const declared = entities.flatMap((entity) => {
    const metadata = db.dataSource.getMetadata(entity);
    const table = metadata.tablePath;
    const parents = parentLinksOf(entity).map((property) => {
      const column = metadata.findColumnWithPropertyPath(property)?.databaseName ?? property;
      return { table, column, call: `follow_parent('${table}', '${column}')` };
    });
    const own = { table, column: 'is_restricted', call: `make_shareable('${table}')` };
    return sharingOf(entity) ? [own, ...parents] : parents;
  });
  // A column that is missing fails every query by itself, and its migration may still be a draft.
  const missing = await db.rows<{ call: string }>(
    `SELECT call FROM json_to_recordset($1) AS declared ("table" text, "column" text, call text)
     JOIN pg_attribute ON attname = "column" AND attrelid = to_regclass('"' || replace("table", '.', '"."') || '"')
     WHERE NOT CASE "column"
       WHEN 'is_restricted' THEN EXISTS (SELECT FROM pg_policy WHERE (polrelid, polname) = (attrelid, 'sharing'))
       ELSE EXISTS (SELECT FROM tenantry_parent_links WHERE child = attrelid AND parent_column = "column")
     END`,
    [JSON.stringify(declared)],
  );
  if (missing.length === 0) return;
  throw new SetupError(
    'The entities declare sharing that the database does not enforce. Add to a migration:',
    missing.map(({ call }) => `CALL ${call};`),
  );
}
