import { ArgsType, Field, ID, ObjectType, registerEnumType } from 'type-graphql';
import { SearchArgs } from '../../platform/index.ts';

export enum OrganizationState {
  OPEN = 'OPEN',
  SUSPENDED = 'SUSPENDED',
  HELD = 'HELD',
  DELETED = 'DELETED',
}

registerEnumType(OrganizationState, {
  name: 'OrganizationState',
  description: 'One that is held or deleted can be suspended too, which shows once it is back.',
});

@ObjectType({ description: 'A membership, as an operator sees it.' })
export class AccountMembership {
  @Field(() => ID)
  organizationId!: string;

  @Field(() => String)
  organizationName!: string;

  @Field(() => OrganizationState)
  organizationState!: OrganizationState;

  @Field(() => ID)
  memberId!: string;

  @Field(() => ID)
  userId!: string;

  @Field(() => String)
  userName!: string;

  @Field(() => String)
  email!: string;

  @Field(() => Boolean)
  isGuest!: boolean;

  @Field(() => [String], { description: "The member's own, and those of their teams." })
  roleNames!: string[];
}

@ArgsType()
export class MembershipsArgs extends SearchArgs {
  @Field(() => ID)
  organizationId!: string;
}
