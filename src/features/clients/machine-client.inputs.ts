import { Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import { list, name } from '../../platform/index.ts';
import { RoleIdsInput } from '../roles/role-ids.input.ts';

export const machineClientRules = z.object({ name, roleIds: list(z.string()) });

@InputType()
export class CreateMachineClientInput {
  @Field(() => String)
  name!: string;

  @Field(() => [ID])
  roleIds!: string[];
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateMachineClientInput extends RoleIdsInput {
  @Field(() => String, { nullable: true })
  name?: string | null;
}
