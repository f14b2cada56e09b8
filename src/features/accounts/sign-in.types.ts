import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType({ description: 'One sign-in of the user to one app.' })
export class SignIn {
  @Field(() => ID)
  id!: string;

  @Field(() => String)
  clientName!: string;

  @Field(() => Date)
  createdAt!: Date;

  @Field(() => Date, {
    nullable: true,
    description: 'When the app last used its refresh token, to the minute.',
  })
  lastUsedAt!: Date | null;

  @Field(() => String, { nullable: true, description: 'As the browser or the device gave it.' })
  userAgent!: string | null;

  @Field(() => Boolean, { description: "Whether the caller's token comes from it." })
  isCurrent!: boolean;
}
