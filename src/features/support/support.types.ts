import { Field, ID, ObjectType } from 'type-graphql';
import { Role } from '../roles/index.ts';

@ObjectType({ description: "A staff member's temporary access to a customer's organization." })
export class SupportAccess {
  @Field(() => ID)
  id!: string;

  @Field(() => ID)
  organizationId!: string;

  @Field(() => ID)
  userId!: string;

  @Field(() => String)
  userEmail!: string;

  @Field(() => [Role])
  roles!: Role[];

  @Field(() => ID, { nullable: true, description: 'Set if it views as this member, read-only.' })
  asMemberId!: string | null;

  @Field(() => String, { nullable: true })
  asMemberName!: string | null;

  @Field(() => String)
  reason!: string;

  @Field(() => Date)
  expiresAt!: Date;

  @Field(() => Date, { nullable: true })
  revokedAt!: Date | null;

  @Field(() => Date)
  createdAt!: Date;
}
