import { Field, ID, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: "Created in the user's account before its address was verified." })
export class HeldOrganization {
  @Field(() => ID)
  id!: string;

  @Field(() => String)
  name!: string;

  @Field(() => Date)
  createdAt!: Date;

  @Field(() => Int, { description: 'They get their access back if it is kept.' })
  otherMemberCount!: number;

  @Field(() => Int, { description: 'They get their access back if it is kept.' })
  machineClientCount!: number;

  @Field(() => Boolean, { description: 'If not, disowning it erases it at once.' })
  hasOtherOwner!: boolean;
}
