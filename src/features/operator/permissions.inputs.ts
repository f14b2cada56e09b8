import { ArgsType, Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { permissionName } from '../../platform/auth/permissions.ts';
import { description, line, name } from '../../platform/index.ts';

const indicator = line(255);

/** For an API that is registered already. */
export const apiResourceRules = z.object({ indicator, name });

export const permissionRules = z.object({
  resource: indicator.nullish(),
  name: permissionName,
  description,
});

@ArgsType()
export class PermissionArgs {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true, description: 'An API. Without one, the template.' })
  resource?: string | null;
}

@InputType()
export class PermissionInput {
  @Field(() => String, { description: 'An OAuth scope token, such as `view:analytics`.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'An API. Without one, the template.' })
  resource?: string | null;

  @Field(() => String, { nullable: true })
  description?: string | null;
}

@InputType()
export class ApiResourceInput {
  @Field(() => String, {
    description: 'An absolute URI: the `resource` parameter and the `aud` claim.',
  })
  indicator!: string;

  @Field(() => String)
  name!: string;
}
