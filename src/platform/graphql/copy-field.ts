import { Field, getMetadataStorage, type ClassType } from 'type-graphql';
import { SetupError } from '../errors.ts';

/** Whether what was declared on the class `owner` holds for the entity. */
export const inherits = (entity: ClassType, owner: object) =>
  owner === entity || Object.prototype.isPrototypeOf.call(owner, entity);

interface Copy {
  to: ClassType;
  as?: string;
  nullable: boolean;
  /** Follows the field's own description. */
  note?: string;
}

/** Gives an input type a field of the same GraphQL type as the entity's property. */
export function copyField(entity: ClassType, property: string, copy: Copy): void {
  const field = getMetadataStorage().fields.findLast(
    ({ target, name }) => name === property && inherits(entity, target),
  );
  if (!field) throw new SetupError(`${entity.name}.${property} needs a @Field to be in an input.`);

  const type = () => {
    let wrapped: object = field.getType() as object;
    // type-graphql knows of a list only once it has been asked for the type.
    for (let depth = field.typeOptions.arrayDepth ?? 0; depth > 0; depth--) wrapped = [wrapped];
    return wrapped;
  };
  Field(type, {
    nullable: copy.nullable,
    description: [field.description, copy.note].filter(Boolean).join(' ') || undefined,
    deprecationReason: copy.nullable ? field.deprecationReason : undefined,
  })(copy.to.prototype, copy.as ?? property);
}
