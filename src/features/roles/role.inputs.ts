import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { description, list, name, text } from '../../platform/index.ts';
import { unknownEntry } from '../../platform/parse-input.ts';
import { missingFrom, type PermissionSet } from './role-permissions.ts';

export const roleRules = z.object({
  name,
  description,
  permissions: list(text(100), 500),
  apiPermissions: list(z.object({ resource: text(255), name: text(100) }), 500).optional(),
});

/** Also refuses a permission that is not among the known ones. */
export const roleRulesWithin = (known: PermissionSet) =>
  roleRules.extend({
    permissions: roleRules.shape.permissions.superRefine((permissions, check) => {
      const [unknown] = missingFrom(known, [{ permissions, apiPermissions: [] }]).permissions;
      if (unknown !== undefined) check.addIssue(unknownEntry(unknown));
    }),
    apiPermissions: roleRules.shape.apiPermissions.superRefine((apiPermissions = [], check) => {
      const [unknown] = missingFrom(known, [{ permissions: [], apiPermissions }]).apiPermissions;
      if (unknown) check.addIssue(unknownEntry(unknown.name, 'that API does not have'));
    }),
  });

@InputType({ description: 'Names a permission of a registered API.' })
export class ApiPermissionInput {
  @Field(() => String, { description: "The API's resource indicator." })
  resource!: string;

  @Field(() => String)
  name!: string;
}

@InputType()
export class CreateRoleInput {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true })
  description?: string | null;

  @Field(() => [String], { description: 'Organization permissions from the template.' })
  permissions!: string[];

  @Field(() => [ApiPermissionInput], { nullable: true })
  apiPermissions?: ApiPermissionInput[] | null;
}

@InputType({
  description:
    'Fields that are left out stay as they are. A list replaces the old one, while its `add…` and `remove…` keep the other entries.',
})
export class UpdateRoleInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;

  @Field(() => [String], { nullable: true })
  permissions?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `permissions`.' })
  addPermissions?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `permissions`.' })
  removePermissions?: string[] | null;

  @Field(() => [ApiPermissionInput], { nullable: true })
  apiPermissions?: ApiPermissionInput[] | null;

  @Field(() => [ApiPermissionInput], {
    nullable: true,
    description: 'In place of `apiPermissions`.',
  })
  addApiPermissions?: ApiPermissionInput[] | null;

  @Field(() => [ApiPermissionInput], {
    nullable: true,
    description: 'In place of `apiPermissions`.',
  })
  removeApiPermissions?: ApiPermissionInput[] | null;
}
