import { Field, ObjectType } from 'type-graphql';
import { RequiresAccount } from '../../platform/index.ts';
import { User } from './user.entity.ts';

/** For a field that returns a user. It is the entity, which a fork may import under either name. */
export { User as Profile };

@ObjectType({ description: 'The signed-in user.' })
export class Viewer extends User {
  @Field(() => Boolean)
  override emailVerified!: boolean;

  @Field(() => String, { nullable: true, description: 'The language of their pages and mails.' })
  override locale!: string | null;

  @RequiresAccount()
  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether a sign-in that asks for `manage:platform` would get it.',
  })
  override isOperator!: boolean;
}
