import { IsNull } from 'typeorm';
import { SetupError } from '../../platform/errors.ts';
import {
  AppError,
  badInput,
  changeAccess,
  changedFields,
  type Context,
  forbidden,
  notFound,
  type TemplateRole,
} from '../../platform/index.ts';
import { templateRoleCreated, templateRoleDeleted, templateRoleUpdated } from '../roles/events.ts';
import { RoleEditor } from '../roles/role-editor.ts';
import { permissionsOfRole } from '../roles/role-permissions.ts';
import { Role } from '../roles/role.entity.ts';
import type { CreateRoleInput, UpdateRoleInput } from '../roles/role.inputs.ts';

export function templateRoles(ctx: Context): Promise<Role[]> {
  return ctx.db.find(Role, {
    where: { organizationId: IsNull() },
    order: { id: 'ASC' },
  });
}

export function createTemplateRole(ctx: Context, input: CreateRoleInput): Promise<Role> {
  return editor(ctx).create(input);
}

export async function updateTemplateRole(ctx: Context, id: string, input: UpdateRoleInput) {
  const role = await editableRole(ctx, id);
  return changeAccess(ctx, 'all', () => editor(ctx).update(role, input));
}

export async function deleteTemplateRole(ctx: Context, id: string): Promise<string> {
  const role = await editableRole(ctx, id);
  return changeAccess(ctx, 'all', () => editor(ctx).delete(role));
}

/** Makes the template agree with the app's `templateRoles`. The roles that it does not list stay. */
export async function storeDeclaredRoles(ctx: Context): Promise<void> {
  for (const declared of ctx.platform.catalogue.templateRoles) {
    await storeDeclaredRole(ctx, declared).catch((error: unknown) => {
      if (!(error instanceof AppError)) throw error;
      throw new SetupError(`The template role "${declared.name}" was refused: ${error.message}`);
    });
  }
}

async function storeDeclaredRole(ctx: Context, { name, ...wanted }: TemplateRole) {
  // An imported permission would be there in development, and then stop the first start in production.
  const declared = ctx.platform.catalogue.permissions.map((permission) => permission.name);
  const unknown = wanted.permissions.find((permission) => !declared.includes(permission));
  if (unknown !== undefined)
    throw badInput('permissions', `has "${unknown}", which no feature declares`);

  const roles = await templateRoles(ctx);
  // An operator may have renamed a built-in role.
  const role =
    roles.find(({ builtIn }) => builtIn === name) ??
    roles.find((it) => it.name.toLowerCase() === name.toLowerCase());
  if (!role) return createTemplateRole(ctx, { name, ...wanted });

  // A change to the template locks every organization, so a start that changes nothing skips it.
  const { permissions } = await permissionsOfRole(ctx.acrossTenants, role.id);
  const asText = (names: readonly string[]) => [...new Set(names)].sort().join(' ');
  const isSame =
    asText(permissions) === asText(wanted.permissions) &&
    !changedFields(role, { description: wanted.description });
  return isSame ? role : updateTemplateRole(ctx, role.id, wanted);
}

function editor(ctx: Context): RoleEditor {
  return new RoleEditor(ctx, {
    db: ctx.acrossTenants,
    organizationId: null,
    events: {
      created: templateRoleCreated,
      updated: templateRoleUpdated,
      deleted: templateRoleDeleted,
    },
  });
}

async function editableRole(ctx: Context, id: string): Promise<Role> {
  const role = await ctx.acrossTenants.lockById(Role, id, { organizationId: IsNull() });
  if (!role) throw notFound('Template role');
  if (role.builtIn === 'owner') throw forbidden('The code depends on the owner role as it is.');
  return role;
}
