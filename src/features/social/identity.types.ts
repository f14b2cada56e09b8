import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType({ description: 'An account at another provider, with which the user signs in.' })
export class Identity {
  @Field(() => ID)
  id!: string;

  @Field(() => String, { description: '`google`, `github`, `microsoft` or `oidc`.' })
  provider!: string;

  @Field(() => String, { nullable: true, description: 'What the provider last gave.' })
  email!: string | null;
}
