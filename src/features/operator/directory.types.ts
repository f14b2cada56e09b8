import { Field, ObjectType } from 'type-graphql';
import { Profile } from '../accounts/user.types.ts';

@ObjectType({ description: 'A user, as an operator sees them.' })
export class Account extends Profile {
  @Field(() => Boolean)
  emailVerified!: boolean;

  @Field(() => Boolean)
  isOperator!: boolean;

  @Field(() => Date, { nullable: true })
  suspendedAt!: Date | null;

  @Field(() => Date)
  createdAt!: Date;
}
