import { Field, InputType, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';
import { z } from 'zod';
import type { PermissionDefinition } from '../auth/permissions.ts';
import { TenantEntity } from '../db/base.entity.ts';

// The declarations alone. The database enforces them, and the sharing feature adds their API.

export interface Sharing {
  /** Who may see the events of sharing. */
  read: PermissionDefinition;
  /** What restricting and sharing need, beside the level MANAGE. */
  write: PermissionDefinition;
}

@ObjectType()
export abstract class ShareableEntity extends TenantEntity {
  @Field(() => Boolean, { description: 'If so, only those with a share can see it.' })
  @Column('boolean', { default: false })
  isRestricted!: boolean;
}

const sharings = new WeakMap<object, Sharing>();
const parentLinks = new WeakMap<object, string[]>();

/** The class and those that it extends. */
const lineageOf = (entity: object | null): object[] =>
  entity ? [entity, ...lineageOf(Object.getPrototypeOf(entity) as object | null)] : [];

/** In place of TenantEntity, for rows that can be restricted. Its migration calls `make_shareable`. */
export function Shareable(sharing: Sharing): typeof ShareableEntity {
  // type-graphql inherits fields only from the very next class.
  @ObjectType()
  abstract class Declared extends ShareableEntity {}
  sharings.set(Declared, sharing);
  return Declared;
}

export const sharingOf = (entity: object) =>
  lineageOf(entity)
    .flatMap((it) => sharings.get(it) ?? [])
    .at(0);

/** On the property that names a row's parent. Its migration calls `follow_parent`. */
export function FollowsParent(): PropertyDecorator {
  return ({ constructor }, property) => {
    parentLinks.set(constructor, [...(parentLinks.get(constructor) ?? []), String(property)]);
  };
}

export const parentLinksOf = (entity: object) =>
  lineageOf(entity).flatMap((it) => parentLinks.get(it) ?? []);

/** For the input that creates a shareable row. */
@InputType()
export abstract class ShareableInput {
  @Field(() => Boolean, {
    nullable: true,
    description: 'If so, only its creator sees it at first.',
  })
  isRestricted?: boolean | null;
}

/** Left out unless it is true, so that an open row's event does not mention it. */
export const shareableRules = {
  isRestricted: z
    .boolean()
    .nullable()
    .transform((given) => (given ? true : undefined))
    .optional(),
};
