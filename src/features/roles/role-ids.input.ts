import { ArgsType, Field, ID, InputType } from 'type-graphql';

/** For the input that changes a holder's roles. `changedList` applies it. */
@ArgsType()
@InputType()
export abstract class RoleIdsInput {
  @Field(() => [ID], { nullable: true, description: 'Replaces all its roles.' })
  roleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`: its others stay.' })
  addRoleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`: its others stay.' })
  removeRoleIds?: string[] | null;
}
