import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import { email, list, PageArgs } from '../../platform/index.ts';
import { UpdateRoleInput } from '../roles/role.inputs.ts';
import { InvitationStatus } from './invitation.entity.ts';

export const invitationRules = z.object({ email, roleIds: list(z.string()) });

const MAX_ADDRESSES = 100;

/** Each address is checked by itself, so that a bad one fails alone. */
export const manyInvitationsRules = z.object({
  emails: z.array(z.string()).max(MAX_ADDRESSES, `must have at most ${MAX_ADDRESSES} entries`),
  roleIds: list(z.string()),
});

@InputType()
export class InviteMemberInput {
  @Field(() => String)
  email!: string;

  @Field(() => [ID])
  roleIds!: string[];

  @Field(() => Boolean, { nullable: true, description: 'False by default.' })
  isGuest?: boolean | null;
}

@InputType()
export class InviteMembersInput {
  @Field(() => [String], {
    description: `Up to ${MAX_ADDRESSES}, in any letter case and with any spaces around them.`,
  })
  emails!: string[];

  @Field(() => [ID])
  roleIds!: string[];

  @Field(() => Boolean, { nullable: true, description: 'False by default.' })
  isGuest?: boolean | null;
}

@ArgsType()
export class AtStakeArgs extends PageArgs {
  @Field(() => [ID], {
    nullable: true,
    description: 'The roles that would be left. For a removal, give no list at all.',
  })
  roleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`.' })
  addRoleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`.' })
  removeRoleIds?: string[] | null;
}

@ArgsType()
export class RoleAtStakeArgs extends PageArgs {
  @Field(() => UpdateRoleInput, { nullable: true, description: 'Leave it out for its deletion.' })
  input?: UpdateRoleInput | null;
}

@ArgsType()
export class InvitationsArgs extends PageArgs {
  @Field(() => InvitationStatus, { nullable: true })
  status?: InvitationStatus | null;
}
