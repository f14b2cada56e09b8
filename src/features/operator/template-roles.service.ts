import { IsNull } from 'typeorm';
import { changeAccess, type Context, forbidden, notFound } from '../../platform/index.ts';
import { templateRoleCreated, templateRoleDeleted, templateRoleUpdated } from '../roles/events.ts';
import { RoleEditor } from '../roles/role-editor.ts';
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
