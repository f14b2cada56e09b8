import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, name, ShareableInput } from '../../platform/index.ts';

export const projectRules = z.object({ name, description });

@InputType()
export class CreateProjectInput extends ShareableInput {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true })
  description?: string | null;
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateProjectInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;
}
