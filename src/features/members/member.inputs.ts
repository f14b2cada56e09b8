import { ArgsType, Field, ID, registerEnumType } from 'type-graphql';
import { SearchArgs, SortDirection } from '../../platform/index.ts';
import { RoleIdsInput } from '../roles/role-ids.input.ts';

export enum MemberSort {
  JOINED = 'JOINED',
  NAME = 'NAME',
  EMAIL = 'EMAIL',
}

registerEnumType(MemberSort, {
  name: 'MemberSort',
  description: 'Names and addresses sort as in a dictionary, and equal ones in order of joining.',
});

@ArgsType()
export class MemberRolesArgs extends RoleIdsInput {
  @Field(() => ID)
  memberId!: string;
}

@ArgsType()
export class MembersArgs extends SearchArgs {
  @Field(() => ID, { nullable: true, description: 'Only those who have this role.' })
  roleId?: string | null;

  @Field(() => MemberSort, { nullable: true, description: 'JOINED by default.' })
  sort?: MemberSort | null;

  @Field(() => SortDirection, { nullable: true, description: 'ASC by default.' })
  direction?: SortDirection | null;
}
