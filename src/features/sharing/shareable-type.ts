import { getMetadataStorage } from 'type-graphql';
import { defineEvent, type ShareableEntity, type sharingOf } from '../../platform/index.ts';

export type ShareableType = ReturnType<typeof shareableTypeOf>;

export function shareableTypeOf(
  entity: new () => ShareableEntity,
  { read, write }: NonNullable<ReturnType<typeof sharingOf>>,
) {
  const { name } =
    getMetadataStorage().objectTypes.find(({ target }) => target === entity) ?? entity;
  const subject = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase();
  const events = {
    restrictionChanged: defineEvent(`${subject}.restriction_changed`, read),
    shared: defineEvent(`${subject}.shared`, read, { isForManagers: true }),
    unshared: defineEvent(`${subject}.unshared`, read, { isForManagers: true }),
  };
  return { entity, name, write, events };
}
