import type { EntityMetadata } from 'typeorm';
import { parentLinksOf, sharingOf } from '../../src/platform/index.ts';
import { features } from '../app.ts';
import { depthOf, fillTables, targetOf } from './fill-tables.ts';
import { ourMutation } from './routes.ts';
import { leftEmpty } from './samples.ts';
import { create, creators, type FilledTenant } from './tenant.ts';

/** The listed entities that are shareable, or follow a parent. */
export const hideable = features
  .flatMap((feature) => feature.entities ?? [])
  .filter((entity) => sharingOf(entity) ?? parentLinksOf(entity).length > 0);

/**
 * Project is shareable whether or not an app asked for that. So the app's own fields, which may be
 * older than sharing, are tried only once it has such an entity of its own.
 */
export const usesSharing = hideable.some(
  ({ name }) => name !== 'Project' || !ourMutation('createProject'),
);

/** What the entity declares, and not what the database does, so that a forgotten migration shows. */
function linksOf(entity: EntityMetadata) {
  const links = parentLinksOf(entity.target as object);
  return entity.columns.filter(({ propertyName, relationMetadata }) =>
    links.some((name) => name === propertyName || name === relationMetadata?.propertyName),
  );
}

/**
 * Adds a restricted row of each such entity, each child below these, and returns their ids. The open
 * rows stay, so that a field with two ids can be tried with one that the caller sees.
 */
export async function addRestrictedRows(tenant: FilledTenant): Promise<string[]> {
  const { app } = tenant;
  const entities = app.platform.database.dataSource.entityMetadatas
    .filter(
      (it) => hideable.some((entity) => entity === it.target) && !leftEmpty.includes(it.tableName),
    )
    .toSorted((a, b) => depthOf(a) - depthOf(b));
  const byTable: Record<string, string> = {};
  const inPlaceOf = new Map<string, string>();
  const idFor = (...names: string[]) =>
    inPlaceOf.get(tenant.idFor(...names)) ?? tenant.idFor(...names);

  async function idsIn({ tableName }: EntityMetadata) {
    const sql = `SELECT to_jsonb(t) ->> 'id' AS id FROM "${tableName}" t WHERE organization_id = $1`;
    return (await app.sql<{ id: string | null }>(sql, [tenant.id])).flatMap(({ id }) => id ?? []);
  }

  /** By its mutation if that works, so that it has its events too. */
  async function addRow(entity: EntityMetadata, open: string[]) {
    const added = async () => (await idsIn(entity)).find((id) => !open.includes(id));
    const name = `create${entity.name}`;
    const creator = creators.find(({ field }) => field.name === name);
    if (creator) await create({ ...tenant, idFor }, creator);
    const [failure] = (await added()) ? [] : await fillTables(app, tenant.id, byTable, entity);
    if (failure && usesSharing)
      throw new Error(
        `Could not add a row to restrict. ${creator ? `Give ${name} samples, or list` : 'List'} its table in leaveEmpty.\n${failure}`,
      );
    return added();
  }

  for (const entity of entities) {
    const open = await idsIn(entity);
    const id = await addRow(entity, open);
    if (!id) continue;
    const set = (column: string, value: unknown) =>
      app.sql(`UPDATE "${entity.tableName}" SET "${column}" = $1 WHERE id = $2`, [value, id]);
    if (sharingOf(entity.target as object)) await set('is_restricted', true);
    for (const link of linksOf(entity)) {
      const parentId = byTable[targetOf(link)?.tableName ?? ''];
      if (parentId) await set(link.databaseName, parentId);
    }
    byTable[entity.tableName] = id;
    for (const openId of open) inPlaceOf.set(openId, id);
  }
  return Object.values(byTable);
}
