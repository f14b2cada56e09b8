import { Field, ObjectType } from 'type-graphql';
import { User } from '../accounts/user.entity.ts';

@ObjectType({ description: 'A user, as an operator sees them.' })
export class Account extends User {
  @Field(() => Boolean)
  override emailVerified!: boolean;

  @Field(() => Boolean)
  override isOperator!: boolean;

  @Field(() => Date, { nullable: true })
  override suspendedAt!: Date | null;

  @Field(() => Date)
  override createdAt!: Date;
}
