import { Field, ObjectType } from 'type-graphql';

@ObjectType({ description: 'A kind of event that subscribers and webhooks can receive.' })
export class EventType {
  @Field(() => String, { description: 'Such as `member.added`.' })
  action!: string;

  @Field(() => String, { nullable: true, description: 'What it takes to read it, if anything.' })
  permission?: string;
}
