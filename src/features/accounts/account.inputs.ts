import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { name } from '../../platform/index.ts';

export const profileRules = z.object({ name });

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateProfileInput {
  @Field(() => String, { nullable: true })
  name?: string | null;
}
