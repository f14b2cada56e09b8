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

@ObjectType({
  description:
    '`outcome` is `signed_in`, or a stable code for the cause, such as `wrong_password`.',
})
export class SignInAttempt {
  @Field(() => Date)
  createdAt!: Date;

  @Field(() => String, { description: 'Such as `password`, `passkey`, `sso` or `social:google`.' })
  method!: string;

  @Field(() => String)
  outcome!: string;

  @Field(() => String, { nullable: true })
  ipAddress!: string | null;

  @Field(() => String, { nullable: true, description: 'As the browser gave it, cut short.' })
  userAgent!: string | null;
}
