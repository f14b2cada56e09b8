import { Ctx, Field, FieldResolver, ID, ObjectType, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { AuditEvent, mayKnowActor } from '../audit/index.ts';

@ObjectType({ description: 'An API key or an outside app, as it was when it acted.' })
class AuditDelegate {
  @Field(() => ID)
  id!: string;

  @Field(() => String, { description: '`key` or `app`.' })
  kind!: string;

  @Field(() => String)
  name!: string;
}

@Resolver(() => AuditEvent)
export class AuditDelegateResolver {
  @FieldResolver(() => AuditDelegate, {
    nullable: true,
    description: 'The key or app that acted for the actor. Needs `read:audit` or `read:members`.',
  })
  via(@Ctx() ctx: RequestContext, @Root() { delegate }: AuditEvent) {
    return mayKnowActor(ctx) ? delegate : null;
  }
}
