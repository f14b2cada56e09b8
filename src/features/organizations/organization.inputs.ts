import { GraphQLJSONObject } from 'graphql-scalars';
import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { clearable, description, name, webUrl } from '../../platform/index.ts';
import { metadata, MAX_METADATA_BYTES } from './metadata.ts';
import { slug } from './slug.ts';

export const organizationRules = z.object({ name, slug, description });

export const organizationUpdateRules = organizationRules
  .extend({ logoUrl: clearable(webUrl), metadata: metadata.nullable() })
  .partial();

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

  @Field(() => String, {
    nullable: true,
    description: 'An http or https URL. Null or a blank clears it.',
  })
  logoUrl?: string | null;

  @Field(() => GraphQLJSONObject, {
    nullable: true,
    description: `Replaces all of it, with at most ${MAX_METADATA_BYTES} bytes of JSON. Null clears it.`,
  })
  metadata?: object | null;
}
