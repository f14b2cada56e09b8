import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  assertObjectType,
  defaultFieldResolver,
  type GraphQLFieldConfig,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import type { Catalogue } from '../../feature.ts';
import { finishAfterCommit, type Mutate } from '../../graphql/after-commit.ts';
import { checkOf, directivesOn, type Check } from '../../graphql/field-guards.ts';
import type { MutationKind, RequestContext } from '../../graphql/request-context.ts';

type Resolve = GraphQLFieldResolver<unknown, RequestContext>;

/** Wraps each guarded field in its checks, and each mutation field in its transaction. */
export function enforceDirectives(schema: GraphQLSchema, { guards }: Catalogue): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];

  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field: GraphQLFieldConfig<unknown, RequestContext>, name, on) => {
      const type = assertObjectType(schema.getType(on));
      const isRoot = roots.includes(type);
      const directives = directivesOn(schema, type, name);
      const has = (directive: string) => directives.some((found) => found.name === directive);

      const check = checkOf(directives, { guards, isRoot });
      const isMutation = type === schema.getMutationType();
      if (!check && !isMutation) return field;
      const resolve = guarded(field.resolve, check);
      return {
        ...field,
        resolve: isMutation ? transactional(resolve, kindOf(has), check) : resolve,
        ...(type === schema.getSubscriptionType() && {
          subscribe: guarded(field.subscribe, check),
        }),
      };
    },
  });
}

function guarded(resolve: Resolve = defaultFieldResolver, check?: Check): Resolve {
  return (parent, args, ctx, info) => {
    const pending = check?.(ctx, parent);
    return pending
      ? pending.then(() => resolve(parent, args, ctx, info))
      : resolve(parent, args, ctx, info);
  };
}

function kindOf(has: (directive: string) => boolean): MutationKind {
  if (!has('requiresOrgScope')) return 'outside-organization';
  return has('changesAccess') ? 'changes-access' : 'in-organization';
}

function transactional(resolve: Resolve, kind: MutationKind, check?: Check): Resolve {
  return async (parent, args, ctx, info) => {
    const mutateAgain: Mutate = (change) =>
      ctx.mutate(kind, async () => {
        await check?.(ctx, parent);
        return change();
      });
    const result = await ctx.mutate(kind, () => resolve(parent, args, ctx, info));
    const value = await finishAfterCommit(result, mutateAgain);
    ctx.idempotency?.noteSuccess();
    return value;
  };
}
