import pg from 'pg';
import { getMetadataStorage } from 'type-graphql';
import type { EntityMetadata } from 'typeorm';
import type { Platform } from '../context.ts';
import { plain, subjectOf } from './changed-fields.ts';

// What an event is about, in words. It is worked out from the entities, so a feature declares nothing.

/** The fields that can name a thing. The first that it has counts. */
export const NAME_KEYS = [
  'name',
  'title',
  'subject',
  'label',
  'displayName',
  'url',
  'issuer',
  'email',
];

export const MAX_NAME_LENGTH = 200;

export interface Person {
  name: string;
  email: string | null;
}

/** Copied into an event. `target` keeps its field's name, so that the field's guard still applies. */
export interface Names {
  target?: Record<string, string>;
  person?: Person;
}

/** SQL for a text as a UUID, or null if it is none. */
export const uuidSql = (text: string) =>
  `CASE WHEN ${text} ~* '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' THEN (${text})::uuid END`;

/** SQL for the id of the user whom the row `event` is about. */
export const PERSON_ID_SQL = `coalesce(
  ${uuidSql(`event.changes ->> 'userId'`)},
  (SELECT user_id FROM members
   WHERE organization_id = event.organization_id AND id = ${uuidSql(`event.changes ->> 'memberId'`)}),
  CASE WHEN event.organization_id IS NULL AND event.action LIKE 'user.%' THEN ${uuidSql('event.target_id')} END
)`;

/** Whether the row `event` may name the row `users`. An id in `changes` could be any stranger's. */
export const MAY_NAME_SQL = `(event.organization_id IS NULL OR event.action LIKE 'member.%' OR EXISTS (
  SELECT FROM members WHERE organization_id = event.organization_id AND user_id = users.id
))`;

/** SQL for `Names['target']` of the row with that id, in the organization of the row `event`. */
export function rowNameSql({ catalogue, database }: Platform, action: string, id: string): string {
  const subject = subjectOf(action);
  const named = catalogue.entities.filter(({ name }) => plain(name) === subject);
  const feature = catalogue.features.find(({ events }) =>
    events?.some((it) => it.action === action),
  );
  const selects = (named.length > 0 ? named : (feature?.entities ?? [])).flatMap(
    (entity) => selectName(database.dataSource.getMetadata(entity), subject, id) ?? [],
  );
  return `coalesce(${[...selects, 'NULL::jsonb'].join(', ')})`;
}

function selectName(entity: EntityMetadata, subject: string, id: string): string | undefined {
  const [key, ...moreKeys] = entity.primaryColumns;
  const column = NAME_KEYS.map((it) => entity.findColumnWithPropertyPathStrict(it)).find(
    (it) => it?.isSelect && isStoredText(it) && isField(entity, subject, it.propertyName),
  );
  if (!key || moreKeys.length > 0 || !column || entity.tableType !== 'regular') return undefined;
  const isUuid = key.type === 'uuid' || key.generationStrategy === 'uuid';
  if (!isUuid && !isStoredText(key)) return undefined;

  const inRow = (name: string) => `named.${pg.escapeIdentifier(name)}`;
  const value = `${inRow(column.databaseName)}::text`;
  const isOwn = entity.findColumnWithDatabaseName('organization_id')
    ? 'coalesce(named.organization_id::text = event.organization_id::text, true)'
    : 'true';
  // An address is not copied, because only those in `changes` are erased with their account.
  return `(
    SELECT jsonb_build_object('${column.propertyName}', left(${value}, ${MAX_NAME_LENGTH}))
    FROM ${entity.tablePath.split('.').map(pg.escapeIdentifier).join('.')} named
    WHERE ${inRow(key.databaseName)} = ${isUuid ? uuidSql(id) : id} AND ${isOwn}
      AND ${value} COLLATE "C" !~ '^[^@ ]+@[^@ ]+$'
  )`;
}

const isStoredText = (column: EntityMetadata['columns'][number]) =>
  (column.type === String || (typeof column.type === 'string' && /text|char/.test(column.type))) &&
  !(column.isArray || column.isVirtualProperty || column.isVirtual || column.transformer);

/** A column that the API does not show as it is stored must not show in the log either. */
function isField({ inheritanceTree }: EntityMetadata, subject: string, property: string): boolean {
  const { fields, fieldResolvers } = getMetadataStorage();
  const isOurs = (type: unknown) =>
    typeof type === 'function' && (inheritanceTree.includes(type) || plain(type.name) === subject);
  return (
    fields.some(({ target, name }) => name === property && isOurs(target)) &&
    !fieldResolvers.some(
      (it) => it.kind === 'external' && it.methodName === property && isOurs(it.getObjectType?.()),
    )
  );
}
