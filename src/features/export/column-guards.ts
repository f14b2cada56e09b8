import { getDirectives, type DirectiveAnnotation } from '@graphql-tools/utils';
import {
  getNamedType,
  isObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import { getMetadataArgsStorage } from 'typeorm';
import { comparableName, directivesOn, type Platform } from '../../platform/index.ts';
import { isEntityOf } from './secret-columns.ts';
import type { Table } from './tables.queries.ts';

// Which fields of the schema show a column, and so which guards hold for it.

export interface Guarding {
  hasField: boolean;
  directives: DirectiveAnnotation[];
}

export function guardingOf(platform: Platform, table: Table, typeName?: string) {
  const schema = platform.schema();
  const { entityMetadatas } = platform.database.dataSource;
  const entities = entityMetadatas.filter((entity) => isEntityOf(table, entity));
  const targets = entities.map(({ target }): unknown => target);
  const own = typesWhere(schema, (it) => targets.includes(it.target) || it.name === typeName);
  // A feature that reads its table in SQL has a type that only the name leads to.
  const types = own.length > 0 ? own : typesWhere(schema, ({ name }) => isNamedAfter(table, name));

  const ofTypes = types
    .flatMap((type) => [type, ...type.getInterfaces()])
    .flatMap((type) => getDirectives(schema, type));
  // A join table tells as much as the field of its relation.
  const ofRelation = entityMetadatas
    .flatMap(({ manyToManyRelations }) => manyToManyRelations)
    .filter(({ junctionEntityMetadata: it, isOwning }) => isOwning && it && entities.includes(it))
    .flatMap(({ entityMetadata, propertyName }) =>
      typesWhere(schema, ({ target }) => target === entityMetadata.target).flatMap((type) =>
        fieldsNamed(type, propertyName).flatMap(({ name }) => directivesOn(schema, type, name)),
      ),
    );

  return (column: string): Guarding => {
    const mapped = entities.flatMap((it) => it.findColumnWithDatabaseName(column) ?? []);
    const paths = [
      ...mapped.map(({ propertyPath }) => propertyPath),
      column,
      // `assignee_id` tells as much as `assignee`, unless it has a field of its own.
      ...mapped.flatMap(({ relationMetadata }) => relationMetadata?.propertyPath ?? []),
      column.replace(/(?:Id|_id)(s?)$/, '$1'),
    ];
    const found = types
      .map((type) => paths.map((path) => along(schema, type, path.split('.'))).find(Boolean))
      .filter((directives) => directives !== undefined);
    return { hasField: found.length > 0, directives: [...ofTypes, ...ofRelation, ...found.flat()] };
  };
}

/** The guards on the way to a property, which may be embedded. Nothing, if no field shows it. */
function along(
  schema: GraphQLSchema,
  type: GraphQLObjectType,
  [property = '', ...rest]: string[],
): DirectiveAnnotation[] | undefined {
  const fields = fieldsNamed(type, property);
  if (fields.length === 0) return undefined;
  return fields.flatMap((field) => {
    const directives = directivesOn(schema, type, field.name);
    const inner = getNamedType(field.type);
    if (!isValueType(inner)) return directives;
    const below = rest.length > 0 ? along(schema, inner, rest) : within(schema, inner);
    return [...directives, ...(below ?? [])];
  });
}

/** A JSON column goes out whole, so it needs the guards of all that its type holds. */
function within(schema: GraphQLSchema, outer: GraphQLObjectType): DirectiveAnnotation[] {
  const types = new Set([outer]);
  const directives: DirectiveAnnotation[] = [];
  for (const type of types) {
    for (const field of Object.values(type.getFields())) {
      directives.push(...directivesOn(schema, type, field.name));
      const inner = getNamedType(field.type);
      if (isValueType(inner)) types.add(inner);
    }
  }
  return directives;
}

/** An entity's values are in its own table, and are judged there. */
function isValueType(type: GraphQLNamedType): type is GraphQLObjectType {
  const target = declarationOf(type)?.target;
  return isObjectType(type) && !getMetadataArgsStorage().tables.some((it) => it.target === target);
}

const declarationOf = (type: GraphQLNamedType) =>
  getMetadataStorage().objectTypes.find(({ name }) => name === type.name);

/** By the name of the field, or of the property behind it. */
function fieldsNamed(type: GraphQLObjectType, property: string) {
  const declared = declarationOf(type);
  const renamed = (declared?.fields ?? []).filter(
    ({ name }) => comparableName(name) === comparableName(property),
  );
  return Object.values(type.getFields()).filter(
    ({ name }) =>
      comparableName(name) === comparableName(property) ||
      renamed.some((it) => it.schemaName === name),
  );
}

function typesWhere(
  schema: GraphQLSchema,
  matches: (declared: { name: string; target: unknown }) => boolean,
): GraphQLObjectType[] {
  return getMetadataStorage()
    .objectTypes.filter(matches)
    .map(({ name }) => schema.getType(name))
    .filter(isObjectType);
}

function isNamedAfter({ bareName }: Table, typeName: string): boolean {
  const one = comparableName(typeName);
  return [one, `${one}s`, `${one}es`, one.replace(/y$/, 'ies')].includes(comparableName(bareName));
}
