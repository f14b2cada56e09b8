import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, name } from '../../platform/input.ts';
import { slug } from './slug.ts';

export const organizationRules = z.object({ name, slug, description });

@InputType()
export class CreateOrganizationInput {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true, description: 'Derived from the name if left out.' })
  slug?: string | null;

  @Field(() => String, { nullable: true })
  description?: string | null;
}
