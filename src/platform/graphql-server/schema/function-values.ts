import { isPromise, MapperKind, mapSchema } from '@graphql-tools/utils';
import type { GraphQLSchema } from 'graphql';

/** graphql-js calls a field's value if that is a function. type-graphql alone would fail on it. */
export function callFunctionValues(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: ({ resolve, ...field }) => ({
      ...field,
      resolve:
        resolve &&
        ((parent: unknown, ...rest) => {
          const call = (value: unknown): unknown =>
            typeof value === 'function' ? value.apply(parent, rest) : value;
          const value = resolve(parent, ...rest);
          return isPromise(value) ? value.then(call) : call(value);
        }),
    }),
  });
}
