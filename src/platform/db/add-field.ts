import { getMetadataArgsStorage } from 'typeorm';
import { SetupError } from '../errors.ts';

/**
 * Gives an entity that you cannot edit another property, as if these decorators stood above it.
 * Declare the property's type with `declare module`, as docs/app.md shows.
 */
export function addField<Entity extends object>(
  entity: new () => Entity,
  name: keyof Entity & string,
  ...decorators: PropertyDecorator[]
): void {
  const prototype = entity.prototype as Entity;
  const { columns, relations } = getMetadataArgsStorage();
  const isTaken = [...columns, ...relations].some(
    ({ target, propertyName }) =>
      propertyName === name &&
      typeof target === 'function' &&
      (target === entity || prototype instanceof target),
  );
  if (isTaken || name in prototype) throw new SetupError(`${entity.name} has "${name}" already.`);
  for (const decorate of decorators.toReversed()) decorate(prototype, name);
}
