import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { oldSecretsEndOfClients } from './client-secrets.ts';
import { MachineClient } from './machine-client.types.ts';

@Resolver(() => MachineClient)
export class MachineClientFieldsResolver {
  @FieldResolver(() => Date, {
    nullable: true,
    description: 'Set while a replaced secret still works: when the last of them ends.',
  })
  oldSecretsEndAt(@Ctx() ctx: RequestContext, @Root() { id }: MachineClient) {
    return ctx.load(oldSecretsEndOfClients, id);
  }
}
