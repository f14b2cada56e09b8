import { sharingOf, type Feature, type ShareableEntity } from '../../platform/index.ts';
import { ShareFieldsResolver } from './share-fields.resolver.ts';
import { shareableTypeOf } from './shareable-type.ts';
import { resolverFor } from './sharing.resolver.ts';

type Parts = Pick<Feature, 'resolvers' | 'events'>;

/** type-graphql keeps each class that it is told of, so each is made only once. */
const made = new WeakMap<object, Parts>();

/** The API of all shareable entities. The database keeps their rows hidden without it, too. */
export const sharing: Feature = {
  resolvers: [ShareFieldsResolver],
  partsFor(entity) {
    const permissions = sharingOf(entity);
    if (permissions && !made.has(entity)) {
      const type = shareableTypeOf(entity as new () => ShareableEntity, permissions);
      made.set(entity, { resolvers: [resolverFor(type)], events: Object.values(type.events) });
    }
    return made.get(entity);
  },
};

export { mayKnowHolder } from './share-fields.resolver.ts';
export { Share } from './share.types.ts';
