import {
  getDirectives,
  MapperKind,
  mapSchema,
  type DirectiveAnnotation,
} from '@graphql-tools/utils';
import {
  assertObjectType,
  defaultFieldResolver,
  type GraphQLFieldConfig,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import {
  refuseSupportAccess,
  requireAccount,
  requireOperator,
  requireOrgScope,
  requireToken,
} from '../../auth/guards.ts';
import { SetupError } from '../../errors.ts';
import type { MutationKind, RequestContext } from '../../graphql/request-context.ts';

type Resolve = GraphQLFieldResolver<unknown, RequestContext>;
type Check = (ctx: RequestContext, parent: unknown) => unknown;

const GUARDS = ['requiresOrgScope', 'requiresToken', 'requiresAccount', 'requiresOperator'];

/** Wraps each guarded field in its checks, and each mutation field in its transaction. */
export function enforceDirectives(schema: GraphQLSchema, permissions: string[]): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const problems: string[] = [];

  const enforced = mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field: GraphQLFieldConfig<unknown, RequestContext>, name, on) => {
      const type = assertObjectType(schema.getType(on));
      const isRoot = roots.includes(type);
      const directives = directivesOn(schema, type, name);
      const has = (directive: string) => directives.some((found) => found.name === directive);

      if (isRoot && !GUARDS.some(has) && !has('public')) {
        problems.push(`${on}.${name} has no guard. Add one, or mark it @Public().`);
      }
      if (has('changesAccess') && !has('requiresOrgScope')) {
        problems.push(`${on}.${name} has @changesAccess, which needs @requiresOrgScope beside it.`);
      }
      for (const scope of directives.flatMap(scopesOf)) {
        if (!permissions.includes(scope)) {
          problems.push(`${on}.${name} requires "${scope}", which no feature declares.`);
        }
      }

      const checks = directives.flatMap((directive) => checkFor(directive, isRoot) ?? []);
      const isMutation = type === schema.getMutationType();
      if (checks.length === 0 && !isMutation) return field;
      const resolve = guarded(field.resolve, checks);
      return {
        ...field,
        resolve: isMutation ? transactional(resolve, kindOf(has)) : resolve,
        ...(type === schema.getSubscriptionType() && {
          subscribe: guarded(field.subscribe, checks),
        }),
      };
    },
  });

  if (problems.length > 0) throw new SetupError('The schema is not safe to serve:', problems);
  return enforced;
}

/** Those on the field, on its type and on its interfaces, also where the field is redeclared. */
function directivesOn(schema: GraphQLSchema, type: GraphQLObjectType, fieldName: string) {
  return [type, ...type.getInterfaces()]
    .flatMap((owner) => [owner, owner.getFields()[fieldName] ?? []].flat())
    .flatMap((node) => getDirectives(schema, node))
    .toSorted((a, b) => Number(GUARDS.includes(b.name)) - Number(GUARDS.includes(a.name)));
}

const scopesOf = ({ name, args }: DirectiveAnnotation) =>
  name === 'requiresOrgScope' ? (args?.scopes as string[]) : [];

function checkFor(directive: DirectiveAnnotation, isRoot: boolean): Check | undefined {
  const scopes = scopesOf(directive);
  const checks: Record<string, Check> = {
    requiresOrgScope: (ctx, parent) =>
      requireOrgScope(ctx, scopes, isRoot ? undefined : organizationOf(parent)),
    requiresToken: (ctx) => requireToken(ctx),
    requiresAccount: requireAccount,
    requiresOperator: requireOperator,
    changesAccess: refuseSupportAccess,
  };
  return checks[directive.name];
}

/** A parent that cannot say whose it is gets no benefit of the doubt. Null means shared by all. */
function organizationOf(parent: unknown): string | undefined {
  const { organizationId } = parent as { organizationId?: string | null };
  if (organizationId === undefined) {
    throw new Error('A field under @requiresOrgScope needs a parent with an organizationId.');
  }
  return organizationId ?? undefined;
}

function guarded(resolve: Resolve = defaultFieldResolver, checks: Check[]): Resolve {
  return (parent, args, ctx, info) => {
    for (const check of checks) check(ctx, parent);
    return resolve(parent, args, ctx, info);
  };
}

function kindOf(has: (directive: string) => boolean): MutationKind {
  if (!has('requiresOrgScope')) return 'outside-organization';
  return has('changesAccess') ? 'changes-access' : 'in-organization';
}

function transactional(resolve: Resolve, kind: MutationKind): Resolve {
  return (parent, args, ctx, info) => ctx.mutate(kind, () => resolve(parent, args, ctx, info));
}
