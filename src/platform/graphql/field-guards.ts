import { getDirectives, type DirectiveAnnotation } from '@graphql-tools/utils';
import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import {
  refuseDelegates,
  refuseGuests,
  refuseSupportAccess,
  requireAccount,
  requireOperator,
  requireOrgScope,
  requireToken,
} from '../auth/guards.ts';
import { forbidden } from '../errors.ts';
import type { Guard } from './define-guard.ts';
import type { RequestContext } from './request-context.ts';

// What a field's directives demand of a caller: for the field itself, and for its value in events.

export const CORE_GUARDS = [
  'requiresOrgScope',
  'requiresToken',
  'requiresAccount',
  'requiresOperator',
];

/** Throws the refusal. It returns a promise only if a feature's guard is among the directives. */
export type Check = (ctx: RequestContext, parent: unknown) => Promise<void> | undefined;

/** Those on the field, on its type and on its interfaces, also where the field is redeclared. */
export function directivesOn(schema: GraphQLSchema, type: GraphQLObjectType, fieldName: string) {
  return [type, ...type.getInterfaces()]
    .flatMap((owner) => [owner, owner.getFields()[fieldName] ?? []].flat())
    .flatMap((node) => getDirectives(schema, node))
    .toSorted(
      (a, b) => Number(CORE_GUARDS.includes(b.name)) - Number(CORE_GUARDS.includes(a.name)),
    );
}

export const scopesOf = ({ name, args }: DirectiveAnnotation) =>
  name === 'requiresOrgScope' ? (args?.scopes as string[]) : [];

export const guardOf = ({ name }: DirectiveAnnotation, guards: Guard[]) =>
  guards.find(({ directive }) => directive.name === name);

/** Nothing, if the directives demand nothing. */
export function checkOf(
  directives: DirectiveAnnotation[],
  { guards, isRoot }: { guards: Guard[]; isRoot: boolean },
): Check | undefined {
  const ofCore = directives.flatMap((directive) => coreCheckOf(directive, isRoot) ?? []);
  const ofFeatures = directives.filter((directive) => guardOf(directive, guards));
  if (ofCore.length + ofFeatures.length === 0) return undefined;

  async function askFeatures(ctx: RequestContext, parent: unknown) {
    requireToken(ctx);
    for (const directive of ofFeatures) {
      const allows = await guardOf(directive, guards)?.allows(ctx, directive.args ?? {}, parent);
      if (allows !== true) throw forbidden(`This is refused by @${directive.name}.`);
    }
  }
  return (ctx, parent) => {
    for (const check of ofCore) check(ctx, parent);
    return ofFeatures.length > 0 ? askFeatures(ctx, parent) : undefined;
  };
}

function coreCheckOf(directive: DirectiveAnnotation, isRoot: boolean) {
  const scopes = scopesOf(directive);
  const checks: Record<string, (ctx: RequestContext, parent: unknown) => unknown> = {
    requiresOrgScope: (ctx, parent) =>
      requireOrgScope(ctx, scopes, isRoot ? undefined : organizationOf(parent)),
    requiresToken: (ctx) => requireToken(ctx),
    requiresAccount: requireAccount,
    requiresOperator: requireOperator,
    requiresNonGuest: refuseGuests,
    requiresNonDelegate: refuseDelegates,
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
