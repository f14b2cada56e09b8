import { Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, list, name } from '../../platform/index.ts';
import { RoleIdsInput } from '../roles/index.ts';

export const teamRules = z.object({ name, description });
export const memberRules = z.object({ memberIds: list(z.string().toLowerCase()) });

@InputType()
export class CreateTeamInput {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true })
  description?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Any but `owner`.' })
  roleIds?: string[] | null;

  @Field(() => [ID], {
    nullable: true,
    description:
      'Its first members. To add more later, be one of them or have `manage:restricted`.',
  })
  memberIds?: string[] | null;
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateTeamInput extends RoleIdsInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;
}
