import { Field, ID, ObjectType } from 'type-graphql';
import { Role } from '../roles/role.entity.ts';

@ObjectType({ description: 'A program that works in the organization by `client_credentials`.' })
export class MachineClient {
  linkId!: string;

  @Field(() => ID, { description: 'The OAuth `client_id`.' })
  id!: string;

  @Field(() => ID)
  organizationId!: string;

  @Field(() => String)
  name!: string;

  @Field(() => [Role])
  roles!: Role[];

  @Field(() => Boolean, { description: "An operator's client, which a tenant can only unlink." })
  isShared!: boolean;

  @Field(() => Date, { nullable: true, description: 'Set while an operator has stopped it.' })
  suspendedAt!: Date | null;
}

@ObjectType({ description: "An operator's client that reaches every organization." })
export class GlobalClient {
  @Field(() => ID, { description: 'The OAuth `client_id`.' })
  id!: string;

  @Field(() => String)
  name!: string;

  @Field(() => [Role], { description: 'What it holds in every organization.' })
  roles!: Role[];
}

@ObjectType({ description: 'The one time that a secret is shown.' })
export class MachineClientCredentials {
  @Field(() => MachineClient)
  client!: MachineClient;

  @Field(() => String)
  secret!: string;
}
