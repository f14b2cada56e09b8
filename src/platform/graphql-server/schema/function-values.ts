import { isPromise, MapperKind, mapSchema } from '@graphql-tools/utils';
import type { GraphQLFieldResolver, GraphQLSchema } from 'graphql';

type Resolve = GraphQLFieldResolver<unknown, unknown>;

/** graphql-js calls a field's value if that is a function. type-graphql alone would fail on it. */
export function callFunctionValues(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: ({ resolve, ...field }) => ({
      ...field,
      resolve: resolve && callingValues(resolve),
    }),
  });
}

function callingValues(resolve: Resolve): Resolve {
  return (parent, args, ctx, info) => {
    const value = resolve(parent, args, ctx, info);
    if (isPromise(value)) return calledLater(value, parent, args, ctx, info);
    return typeof value === 'function' ? (value.call(parent, args, ctx, info) as unknown) : value;
  };
}

// Apart, because a closure in the resolver would cost every field an allocation.
const calledLater = (value: Promise<unknown>, ...given: Parameters<Resolve>) =>
  value.then((resolved) => callingValues(() => resolved)(...given));
