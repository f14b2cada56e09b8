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

  @Field(() => [Role])
  roles!: Role[];

  @Field(() => String)
  reason!: string;

  @Field(() => Date)
  expiresAt!: Date;

  @Field(() => Date, { nullable: true })
  revokedAt!: Date | null;

  @Field(() => Date)
  createdAt!: Date;
}
