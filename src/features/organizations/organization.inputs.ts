import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, name } from '../../platform/index.ts';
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

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateOrganizationInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true })
  slug?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;
}
