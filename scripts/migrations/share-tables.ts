import type { DataSource } from 'typeorm';
import { parentLinksOf, sharingOf } from '../../src/platform/graphql/shareable.ts';
import { tableLiteral } from './isolate-statements.ts';

/** A column that sharing rests on: `is_restricted`, or one that names a parent. */
interface Shared {
  table: string;
  column: string;
  parent?: string | null;
}

const RESTRICTED = 'is_restricted';

const STORED = `
  SELECT relname AS table, '${RESTRICTED}' AS column, NULL AS parent
  FROM pg_policy JOIN pg_class c ON c.oid = polrelid WHERE polname = 'sharing'
  UNION ALL
  SELECT c.relname, parent_column, p.relname FROM tenantry_parent_links
  JOIN pg_policy ON (polrelid, polname::text) = (child, link)
  JOIN pg_class c ON c.oid = child LEFT JOIN pg_class p ON p.oid = parent
  ORDER BY 1, 2`;

/**
 * Puts the calls that `Shareable` and `@FollowsParent` need around the other statements. What a
 * migration has shared without a declaration stays so, until its column is dropped.
 */
export async function withSharing(
  dataSource: DataSource,
  { up, down }: { up: string[]; down: string[] },
) {
  const stored = await dataSource.query<Shared[]>(STORED);
  const dropped = stored.filter(({ table, column }) =>
    up.includes(`ALTER TABLE "${table}" DROP COLUMN "${column}"`),
  );
  const kept = stored.filter((it) => !dropped.includes(it));
  const added = declaredIn(dataSource).filter(
    ({ table, column }) => !kept.some((it) => it.table === table && it.column === column),
  );

  function around(statements: string[], stopped: Shared[], started: Shared[]): string[] {
    // stop_sharing also ends the links from and to its table.
    const unshared = stopped.filter(({ column }) => column === RESTRICTED).map((it) => it.table);
    const cut = kept.filter((it) => unshared.some((name) => [it.table, it.parent].includes(name)));
    return [
      ...stopped.map((it) => callFor(it, 'stop_sharing', 'stop_following')),
      ...statements,
      ...[...started, ...cut].map((it) => callFor(it, 'make_shareable', 'follow_parent')),
    ];
  }
  return { up: around(up, dropped, added), down: around(down, added, dropped) };
}

const callFor = ({ table, column }: Shared, forTable: string, forLink: string) =>
  column === RESTRICTED
    ? `CALL ${forTable}(${tableLiteral(table)})`
    : `CALL ${forLink}(${tableLiteral(table)}, '${column}')`;

function declaredIn({ entityMetadatas }: DataSource): Shared[] {
  return entityMetadatas.flatMap((entity) => {
    const { target, tableName: table, synchronize, tableType } = entity;
    if (typeof target === 'string' || !synchronize || tableType !== 'regular') return [];
    const links = parentLinksOf(target).map(
      (property) => entity.findColumnWithPropertyPath(property)?.databaseName ?? property,
    );
    const columns = new Set([...(sharingOf(target) ? [RESTRICTED] : []), ...links]);
    return [...columns].map((column) => ({ table, column }));
  });
}
