import { Field, ID, InputType, ObjectType } from 'type-graphql';

@ObjectType({
  description: "Acts for one member, or for one of the organization's own machine clients.",
})
export class ApiKey {
  @Field(() => ID)
  id!: string;

  organizationId!: string;
  memberId!: string | null;
  machineClientId!: string | null;

  @Field(() => String)
  name!: string;

  @Field(() => String, { description: 'Enough of the secret to recognize it.' })
  hint!: string;

  @Field(() => [String], { description: "It has those that its holder's roles hold too." })
  permissions!: string[];

  @Field(() => Date)
  createdAt!: Date;

  @Field(() => Date, { nullable: true })
  expiresAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'To the minute.' })
  lastUsedAt!: Date | null;
}

@ObjectType({ description: 'The one time that a secret is shown.' })
export class ApiKeyCredentials {
  @Field(() => ApiKey)
  apiKey!: ApiKey;

  @Field(() => String)
  secret!: string;
}

@InputType()
export class CreateApiKeyInput {
  @Field(() => String)
  name!: string;

  @Field(() => [String], { description: "Each must be in the caller's token." })
  permissions!: string[];

  @Field(() => Date, { nullable: true })
  expiresAt?: Date | null;

  @Field(() => ID, {
    nullable: true,
    description: "Needs `manage:clients`. Without it, the key is the caller's own.",
  })
  machineClientId?: string | null;
}
