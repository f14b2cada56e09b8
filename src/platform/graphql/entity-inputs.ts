import { InputType, type ClassType } from 'type-graphql';
import { z } from 'zod';
import { SetupError } from '../errors.ts';
import { copyField, inherits } from './copy-field.ts';

// An entity's inputs and their rules, made from its `@Settable` properties.

const settable: { owner: object; property: string; rule: z.ZodType }[] = [];

/** Lets callers set this property, to whatever the rule accepts. The rule must give its type. */
export function Settable<Value>(rule: z.ZodType<Value>) {
  return <Key extends string, Entity extends Partial<Record<Key, unknown>>>(
    prototype: Entity & (Exclude<Value, undefined> extends Entity[Key] ? unknown : never),
    property: Key,
  ): void => {
    settable.push({ owner: prototype.constructor, property, rule });
  };
}

/** A class to extend. Its `rules` are for `parseInput`. */
interface EntityInput<Entity> {
  new (): object;
  rules: z.ZodType<Partial<Entity>>;
}

/** The settable fields. Each is required, unless its rule does without a value. */
export function createInputOf<Entity extends object>(entity: ClassType<Entity>) {
  return inputOf(entity, 'Create', (rule) => ({ rule, nullable: accepts(rule, undefined) }));
}

/** The settable fields, all optional. */
export function updateInputOf<Entity extends object>(entity: ClassType<Entity>) {
  return inputOf(entity, 'Update', (rule) => ({
    // With `rule.optional()`, a default would overwrite what is stored.
    rule: z.unknown().pipe(rule).optional(),
    nullable: true,
    note: accepts(rule, null) ? 'Null clears it.' : undefined,
  }));
}

const accepts = (rule: z.ZodType, value: unknown) => rule.safeParse(value).success;

function inputOf<Entity extends object>(
  entity: ClassType<Entity>,
  verb: string,
  fieldFor: (rule: z.ZodType) => { rule: z.ZodType; nullable: boolean; note?: string },
): EntityInput<Entity> {
  const declared = settable.filter(({ owner }) => inherits(entity, owner));
  if (declared.length === 0) throw new SetupError(`${entity.name} has no @Settable property.`);
  const fields = new Map(declared.map(({ property, rule }) => [property, fieldFor(rule)]));
  const shape = Object.fromEntries([...fields].map(([property, { rule }]) => [property, rule]));

  @InputType(`${verb}${entity.name}Fields`)
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its fields are added below
  class Input {
    static rules = z.object(shape) as z.ZodType as z.ZodType<Partial<Entity>>;
  }
  for (const [property, field] of fields) copyField(entity, property, { ...field, to: Input });
  return Input;
}
