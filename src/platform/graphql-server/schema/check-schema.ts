import type { DirectiveAnnotation } from '@graphql-tools/utils';
import {
  getNamedType,
  isLeafType,
  isObjectType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import { SetupError } from '../../errors.ts';
import type { Catalogue } from '../../feature.ts';
import { CORE_GUARDS, directivesOn, guardOf, scopesOf } from '../../graphql/field-guards.ts';

/** Throws for a field that is not safe to serve, and warns of one that may not be. */
export function checkSchema(
  schema: GraphQLSchema,
  catalogue: Catalogue,
  warn: (message: string) => void,
) {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const problems: string[] = [];

  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const { name, extensions, type: returned } of Object.values(type.getFields())) {
      const field = `${type.name}.${name}`;
      const directives = directivesOn(schema, type, name);
      const has = (directive: string) => directives.some((found) => found.name === directive);
      const isDecided =
        [...CORE_GUARDS, 'public'].some(has) ||
        directives.some((it) => guardOf(it, catalogue.guards));

      if (roots.includes(type) && !isDecided) {
        problems.push(`${field} has no guard. Add one, or mark it @Public().`);
      }
      // An account token reaches all its user's organizations, and an operator's reaches every one.
      const isOpen = type.name === 'Organization' && !isDecided && !extensions.checksOwnAccess;
      if (isOpen && (hasResolver(type.name, name) || !isLeafType(getNamedType(returned)))) {
        warn(
          `${field} is a resolver or a relation, and has no guard. Add @RequiresOrgScope(), or mark it @ChecksOwnAccess().`,
        );
      }
      for (const mark of has('requiresOrgScope')
        ? []
        : ['changesAccess', 'requiresNonGuest'].filter(has)) {
        problems.push(`${field} has @${mark}, which needs @requiresOrgScope beside it.`);
      }
      for (const problem of directives.flatMap((directive) => problemsWith(directive, catalogue))) {
        problems.push(`${field} ${problem}.`);
      }
      for (const unlisted of unlistedGuardsOn(schema, type, name)) {
        problems.push(`${field} has @${unlisted}, which no feature lists in its guards.`);
      }
    }
  }
  for (const { target, guard } of guardsOnResolverClasses(catalogue)) {
    const problem = `The resolver class ${target} has @${guard}, which guards nothing there. Put it on each method.`;
    // A field that would rely on one of the core's is reported above, as having no guard.
    if (CORE_GUARDS.includes(guard)) warn(problem);
    else problems.push(problem);
  }
  if (problems.length > 0) throw new SetupError('The schema is not safe to serve:', problems);
}

function problemsWith(
  directive: DirectiveAnnotation,
  { permissions, guards }: Catalogue,
): string[] {
  const unknown = scopesOf(directive).filter(
    (scope) => !permissions.some(({ name }) => name === scope),
  );
  const own = guardOf(directive, guards)?.problemWith?.(directive.args ?? {});
  return [
    ...unknown.map((scope) => `requires "${scope}", which no feature declares`),
    ...(own ? [`has @${directive.name}: ${own}`] : []),
  ];
}

/** A directive that the schema does not know would be skipped without a word. */
function unlistedGuardsOn(
  schema: GraphQLSchema,
  type: GraphQLObjectType,
  fieldName: string,
): string[] {
  return [type, ...type.getInterfaces()]
    .flatMap((owner) => [owner.astNode, owner.getFields()[fieldName]?.astNode])
    .flatMap((node) => node?.directives?.map(({ name }) => name.value) ?? [])
    .filter((name) => name.startsWith('requires') && !schema.getDirective(name));
}

/** type-graphql drops a class's directives, unless the class is a type too. */
function guardsOnResolverClasses({ resolvers }: Catalogue) {
  const { classDirectives, objectTypes } = getMetadataStorage();
  return classDirectives
    .filter(({ target }) => resolvers.some((resolver) => resolver === target))
    .filter(({ target }) => !objectTypes.some((type) => type.target === target))
    .flatMap(({ target, directive }) => {
      const guard = /^@?(requires\w+)/.exec(directive.nameOrDefinition)?.[1];
      return guard ? { target: target.name, guard } : [];
    });
}

/** Whether a function of a fork's computes the field, as opposed to a column or a getter. */
function hasResolver(typeName: string, fieldName: string): boolean {
  const { objectTypes, fieldResolvers } = getMetadataStorage();
  const targets = objectTypes.filter(({ name }) => name === typeName).map(({ target }) => target);
  return fieldResolvers.some(
    ({ schemaName, kind, params, target, getObjectType }) =>
      schemaName === fieldName &&
      (kind === 'external'
        ? targets.includes(getObjectType?.() ?? target)
        : targets.includes(target) && !!params?.length),
  );
}
