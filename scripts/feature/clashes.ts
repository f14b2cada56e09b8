import { existsSync } from 'node:fs';
import { isObjectType, type GraphQLSchema } from 'graphql';
import { PostgresNaming } from '../../src/platform/db/naming.ts';
import { comparableName } from '../../src/platform/index.ts';
import { hasTable } from '../migrations/taken-tables.ts';
import { isFork } from '../project.ts';
import { MODEL, placesOf, TEMPLATE } from './draft.ts';
import type { Parent } from './find-parent.ts';
import type { Request } from './request.ts';

/** What is wrong, if a name that the feature needs is taken, or if it needs one twice. */
export async function findClash(
  request: Request,
  parent: Parent | undefined,
  schema: GraphQLSchema,
) {
  const { names, fields } = request;
  if (isFork && names.One === MODEL.One) {
    return `The tests run ${TEMPLATE} beside your features, so that name is taken. Try a longer one.`;
  }
  if (Object.values(placesOf(names)).some((path) => existsSync(path))) {
    return `There is a feature named ${names.feature} already.`;
  }

  const endings = ['', 'Connection', 'Edge', ...(fields.length > 0 ? ['Filter', 'Sort'] : [])];
  const types = [
    ...endings.map((ending) => names.One + ending),
    ...fields.flatMap(({ values, graphql }) => (values ? graphql : [])),
  ];
  const taken = types.find((type) => schema.getType(type));
  if (taken) return `The schema has a type named ${taken} already.`;
  const parentType = parent && schema.getType(parent.names.One);
  if (isObjectType(parentType) && names.many in parentType.getFields()) {
    return `${parentType.name} has a field named ${names.many} already.`;
  }
  if (await hasTable(names.table)) return `There is a table named ${names.table} already.`;
  return clashAmongFields(request, parent, types);
}

function clashAmongFields({ names, fields }: Request, parent: Parent | undefined, types: string[]) {
  const ofParent = parent ? [parent.names.one, `${parent.names.one}Id`] : [];
  const field = repeated([...ofParent, ...fields.map(({ name }) => name)], comparableName);
  if (field) return `There would be two fields named ${field}.`;

  const filters = fields.flatMap(({ name, filter }) =>
    filter === 'range' ? [`${name}From`, `${name}To`] : filter === 'equal' ? name : [],
  );
  const filter = repeated(filters);
  if (filter) return `There would be two filters named ${filter}. Give that field another name.`;
  const type = repeated(types);
  if (type) return `There would be two types named ${type}. Give that enum field another name.`;

  // PostgreSQL cuts a name at 63 characters.
  const indexed = [
    ...(parent ? [`${parent.names.file.replaceAll('-', '_')}_id`] : []),
    ...fields.filter(({ isSortable }) => isSortable).map(({ columnName }) => columnName),
  ];
  const indexOf = (column: string) =>
    new PostgresNaming().indexName(names.table, ['organization_id', column, 'id']);
  const long =
    repeated(indexed, indexOf) ??
    fields.find((it) => it.values && `${names.table}_${it.columnName}_enum`.length > 63)?.name;
  return long && `Together, ${names.table} and ${long} are too long for a name in PostgreSQL.`;
}

function repeated(items: string[], keyOf = (item: string) => item): string | undefined {
  const keys = items.map(keyOf);
  return items.find((item, index) => keys.indexOf(keyOf(item)) < index);
}
