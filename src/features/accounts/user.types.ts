import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('User', { description: 'A person, as the members of their organizations see them.' })
export class Profile {
  @Field(() => ID)
  id!: string;

  @Field(() => String)
  email!: string;

  @Field(() => String)
  name!: string;
}

@ObjectType({ description: 'The signed-in user.' })
export class Viewer extends Profile {
  @Field(() => Boolean)
  emailVerified!: boolean;
}
