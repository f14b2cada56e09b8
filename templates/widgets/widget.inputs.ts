import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, name } from '../../src/platform/index.ts';

export const widgetRules = z.object({ name, description });

@InputType()
export class CreateWidgetInput {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true })
  description?: string | null;
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateWidgetInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;
}
