import { assertObjectType, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import type { Catalogue } from '../../platform/feature.ts';
import { directivesOn, guardOf } from '../../platform/graphql/field-guards.ts';
import { fieldsOfNodes } from '../../platform/graphql/selection.ts';
import { keyedMutations } from '../../platform/graphql-server/idempotency/idempotency-key.ts';
import { MemberFieldsResolver } from './member-fields.resolver.ts';
import { Member } from './member.entity.ts';

/** Of these, none reads `user` or `roles` but the field of that name. Any other field may. */
const PLAIN_FIELDS = ['__typename', 'id', 'createdAt', 'isGuest', 'user', 'roles'];

const watchedBySchema = new WeakMap<GraphQLSchema, boolean>();

/** What a query reads of the members that `resolver` lists. Nothing, if that cannot be told. */
export function fieldsRead(catalogue: Catalogue, info: GraphQLResolveInfo, resolver: object) {
  let isWatched = watchedBySchema.get(info.schema);
  if (isWatched === undefined) {
    isWatched =
      catalogue.middlewares.length > 0 ||
      catalogue.apolloPlugins.some((plugin) => plugin !== keyedMutations) ||
      hasGuard(catalogue, info.schema) ||
      hasMiddleware([Member.prototype, MemberFieldsResolver.prototype, resolver]) ||
      hasOtherResolver();
    watchedBySchema.set(info.schema, isWatched);
  }
  const fields = isWatched ? undefined : fieldsOfNodes(info);
  return fields?.every((field) => PLAIN_FIELDS.includes(field)) ? fields : undefined;
}

function hasGuard({ guards }: Catalogue, schema: GraphQLSchema): boolean {
  const type = assertObjectType(schema.getType('Member'));
  return PLAIN_FIELDS.some((field) =>
    directivesOn(schema, type, field).some((it) => guardOf(it, guards)),
  );
}

function hasMiddleware(owners: object[]): boolean {
  const { middlewares, resolverMiddlewares } = getMetadataStorage();
  return [...middlewares, ...resolverMiddlewares].some(({ target }) =>
    owners.some((owner) => owner.constructor === target || owner instanceof target),
  );
}

const hasOtherResolver = () =>
  getMetadataStorage().fieldResolvers.some(
    ({ target, schemaName, getObjectType }) =>
      target !== MemberFieldsResolver &&
      PLAIN_FIELDS.includes(schemaName) &&
      getObjectType?.() === Member,
  );
