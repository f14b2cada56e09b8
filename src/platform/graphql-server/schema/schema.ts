import { printSchemaWithDirectives } from '@graphql-tools/utils';
import { GraphQLScalarType, lexicographicSortSchema, specifiedDirectives } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { GraphQLDateTimeISO } from 'graphql-scalars';
import { buildSchemaSync, type NonEmptyArray } from 'type-graphql';
import { directives } from '../../auth/directives.ts';
import type { Catalogue } from '../../feature.ts';
import { meterFields } from '../limits/metered-fields.ts';
import { checkSchema } from './check-schema.ts';
import { enforceDirectives } from './enforce-directives.ts';
import { callFunctionValues } from './function-values.ts';
import { inheritTypeDirectives } from './inherited-guards.ts';

const DateTime = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: 'DateTime',
  description: 'A moment in RFC 3339 form, such as 2030-01-31T09:00:00.000Z.',
});

function refuseTopics(): never {
  throw new Error('Topics are not supported. Give the subscription its own `subscribe`.');
}

export function buildSchema(
  catalogue: Catalogue,
  warn: (message: string) => void = console.warn,
): GraphQLSchema {
  const { resolvers, middlewares, guards } = catalogue;
  inheritTypeDirectives();
  const schema = buildSchemaSync({
    resolvers: resolvers as NonEmptyArray<new () => object>,
    globalMiddlewares: middlewares,
    directives: [
      ...specifiedDirectives,
      ...directives,
      ...guards.map(({ directive }) => directive),
    ],
    scalarsMap: [{ type: Date, scalar: DateTime }],
    // type-graphql builds no subscription without one, even if none uses topics.
    pubSub: { publish: refuseTopics, subscribe: refuseTopics },
  });
  checkSchema(schema, catalogue, warn);
  return meterFields(enforceDirectives(callFunctionValues(schema), catalogue));
}

export function printSchema(schema: GraphQLSchema): string {
  const sdl = printSchemaWithDirectives(lexicographicSortSchema(schema));
  return `# Generated from the code by \`npm run schema\`.\n\n${sdl}\n`;
}
