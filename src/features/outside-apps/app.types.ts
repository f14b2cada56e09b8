import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType({
  description: 'An outside app or assistant that a member has let into this organization.',
})
export class ConnectedApp {
  @Field(() => ID)
  id!: string;

  organizationId!: string;
  memberId!: string | null;

  @Field(() => String)
  name!: string;

  @Field(() => String, {
    name: 'host',
    description: 'Where it sends the user back to. Unlike the name, the app cannot make this up.',
  })
  hint!: string;

  @Field(() => [String], { description: "It has those that the member's roles hold too." })
  permissions!: string[];

  @Field(() => Date)
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'To the minute.' })
  lastUsedAt!: Date | null;
}
