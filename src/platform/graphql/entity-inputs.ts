import { InputType, type ClassType } from 'type-graphql';
import { z } from 'zod';
import { shareableRules, sharingOf } from './shareable.ts';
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
export interface EntityInput<Entity> {
  new (): object;
  rules: z.ZodType<Partial<Entity>>;
}

/** The settable fields, and a shareable entity's `isRestricted`. Each is as optional as its rule. */
export function createInputOf<Entity extends object>(entity: ClassType<Entity>) {
  const rules = { ...rulesOf(entity), ...(sharingOf(entity) && shareableRules) };
  return inputOf(entity, 'Create', rules, (rule) => ({ rule, nullable: accepts(rule, undefined) }));
}

/** The settable fields, all optional. */
export function updateInputOf<Entity extends object>(entity: ClassType<Entity>) {
  return inputOf(entity, 'Update', rulesOf(entity), (rule) => ({
    // With `rule.optional()`, a default would overwrite what is stored.
    rule: z.unknown().pipe(rule).optional(),
    nullable: true,
    note: accepts(rule, null) ? 'Null clears it.' : undefined,
  }));
}

const accepts = (rule: z.ZodType, value: unknown) => rule.safeParse(value).success;

function rulesOf(entity: ClassType): Record<string, z.ZodType> {
  const declared = settable.filter(({ owner }) => inherits(entity, owner));
  if (declared.length === 0) throw new SetupError(`${entity.name} has no @Settable property.`);
  return Object.fromEntries(declared.map(({ property, rule }) => [property, rule]));
}

function inputOf<Entity extends object>(
  entity: ClassType<Entity>,
  verb: string,
  rules: Record<string, z.ZodType>,
  fieldFor: (rule: z.ZodType) => { rule: z.ZodType; nullable: boolean; note?: string },
): EntityInput<Entity> {
  const fields = Object.entries(rules).map(
    ([property, rule]) => [property, fieldFor(rule)] as const,
  );
  const shape = Object.fromEntries(fields.map(([property, { rule }]) => [property, rule]));

  @InputType(`${verb}${entity.name}Fields`)
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its fields are added below
  class Input {
    static rules = z.object(shape) as z.ZodType as z.ZodType<Partial<Entity>>;
  }
  for (const [property, field] of fields) copyField(entity, property, { ...field, to: Input });
  return Input;
}
