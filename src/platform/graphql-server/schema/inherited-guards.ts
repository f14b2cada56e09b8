import { getMetadataStorage } from 'type-graphql';

/** type-graphql gives a subclass its parent's fields, but not the directives on the parent's type. */
export function inheritTypeDirectives(): void {
  const storage = getMetadataStorage();
  for (const { target } of storage.objectTypes) {
    for (const { target: parent, directive } of [...storage.classDirectives]) {
      const hasIt = storage.classDirectives.some(
        (own) =>
          own.target === target && own.directive.nameOrDefinition === directive.nameOrDefinition,
      );
      if (target.prototype instanceof parent && !hasIt) {
        storage.collectDirectiveClassMetadata({ target, directive });
      }
    }
  }
}
