import { isObjectType, type GraphQLSchema } from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import { directivesOn } from '../graphql/field-guards.ts';

/** Guards hold for GraphQL's fields. As JSON, an entity would give all its columns to anyone. */
export function assertNoGuardedEntity(schema: GraphQLSchema, body: unknown): void {
  const classes = new Set<unknown>();
  const seen = new Set<unknown>([body]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue;
    if (ArrayBuffer.isView(value) || Symbol.asyncIterator in value) continue;
    classes.add(value.constructor);
    for (const inner of Object.values(value)) if (typeof inner === 'object') seen.add(inner);
  }

  for (const { name, target, fields = [] } of getMetadataStorage().objectTypes) {
    const type = schema.getType(name);
    if (!classes.has(target) || !isObjectType(type)) continue;
    const guarded = fields.find(({ schemaName }) =>
      directivesOn(schema, type, schemaName).some((directive) =>
        directive.name.startsWith('requires'),
      ),
    );
    if (!guarded) continue;
    throw new Error(
      `A route returned a whole ${name}, whose field ${guarded.schemaName} is guarded. Return only the fields that its caller may see.`,
    );
  }
}
