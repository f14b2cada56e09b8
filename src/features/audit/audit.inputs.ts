import { ArgsType, Field, ID } from 'type-graphql';
import { z } from 'zod';
import { PageArgs, text } from '../../platform/index.ts';

const exactly = text(300).nullish();

export const auditFilterRules = z.object({ action: exactly, actorId: exactly, targetId: exactly });

@ArgsType()
export class AuditLogArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: 'Part of the name or address of who acted or was acted on, or of `targetName`.',
  })
  search?: string | null;

  @Field(() => String, { nullable: true, description: 'Such as `member.removed`.' })
  action?: string | null;

  @Field(() => ID, { nullable: true, description: "A user's id or a client's." })
  actorId?: string | null;

  @Field(() => ID, { nullable: true })
  targetId?: string | null;

  @Field(() => Date, { nullable: true, description: 'From this moment on.' })
  since?: Date | null;

  @Field(() => Date, { nullable: true, description: 'Before this moment.' })
  until?: Date | null;
}

@ArgsType()
export class FollowArgs {
  @Field(() => String, {
    nullable: true,
    description: "An event's `cursor`. Without one, from now on.",
  })
  after?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Also tells of a change to the caller's own roles without `read:members`.",
  })
  withOwnRoles?: boolean | null;
}
