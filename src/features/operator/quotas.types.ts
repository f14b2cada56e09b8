import { ArgsType, Field, ID, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: 'How many of something a user or an organization can have.' })
export class QuotaUsage {
  @Field(() => String)
  name!: string;

  @Field(() => Int)
  limit!: number;

  @Field(() => Int, { nullable: true, description: 'Null for the limit that is for everyone.' })
  used!: number | null;
}

@ArgsType()
export class HolderArgs {
  @Field(() => ID, { nullable: true })
  userId?: string | null;

  @Field(() => ID, { nullable: true })
  organizationId?: string | null;
}

@ArgsType()
export class SetQuotaArgs extends HolderArgs {
  @Field(() => String)
  name!: string;

  @Field(() => Int, {
    nullable: true,
    description: 'Without one, the limit that was set is removed.',
  })
  limit?: number | null;
}
