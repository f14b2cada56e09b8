import { Field, Int, ObjectType } from 'type-graphql';
import { Invitation } from './invitation.entity.ts';

@ObjectType({ description: 'What the mail with the link says, for a page of your own.' })
export class InvitationPreview {
  @Field(() => String)
  organizationName!: string;

  @Field(() => String, { nullable: true })
  inviterName!: string | null;

  @Field(() => String)
  email!: string;

  @Field(() => [String])
  roleNames!: string[];

  @Field(() => Date)
  expiresAt!: Date;
}

@ObjectType({
  description:
    'One for each address, in order: the invitation, or the error code that inviteMember would have given.',
})
export class InviteResult {
  @Field(() => String, {
    description: 'In its stored form, or as it was given if it is no address.',
  })
  email!: string;

  @Field(() => Invitation, { nullable: true })
  invitation?: Invitation;

  @Field(() => String, { nullable: true })
  errorCode?: string;

  @Field(() => String, { nullable: true })
  message?: string;

  @Field(() => Int, { nullable: true, description: 'Seconds to wait, for RATE_LIMITED.' })
  retryAfter?: number;
}
