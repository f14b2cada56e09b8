import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import { email, list, PageArgs } from '../../platform/index.ts';
import { InvitationStatus } from './invitation.entity.ts';

export const invitationRules = z.object({ email, roleIds: list(z.string()) });

@InputType()
export class InviteMemberInput {
  @Field(() => String)
  email!: string;

  @Field(() => [ID])
  roleIds!: string[];
}

@ArgsType()
export class InvitationsArgs extends PageArgs {
  @Field(() => InvitationStatus, { nullable: true })
  status?: InvitationStatus | null;
}
