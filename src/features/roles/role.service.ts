import { IsNull } from 'typeorm';
import {
  assertRoomInQuota,
  forbidden,
  notFound,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegate } from './delegation.ts';
import { roleCreated, roleDeleted, roleUpdated } from './events.ts';
import { customRoleQuota } from './quotas.ts';
import { RoleEditor } from './role-editor.ts';
import { Role } from './role.entity.ts';
import type { CreateRoleInput, UpdateRoleInput } from './role.inputs.ts';
import { findRoles } from './role.queries.ts';

export function listRoles({ db, organizationId }: RequestContext): Promise<Role[]> {
  return findRoles(db, [{ organizationId: IsNull() }, { organizationId }]);
}

export async function createRole(ctx: RequestContext, input: CreateRoleInput): Promise<Role> {
  assertCustomRolesAreOn(ctx);
  await assertRoomInQuota(ctx, customRoleQuota, ctx.organizationId);
  return editor(ctx).create(input);
}

export async function updateRole(ctx: RequestContext, id: string, input: UpdateRoleInput) {
  assertCustomRolesAreOn(ctx);
  return editor(ctx).update(await customRole(ctx, id), input);
}

export async function deleteRole(ctx: RequestContext, id: string): Promise<string> {
  return editor(ctx).delete(await customRole(ctx, id));
}

function editor(ctx: RequestContext): RoleEditor {
  return new RoleEditor(ctx, {
    db: ctx.db,
    organizationId: ctx.organizationId,
    events: { created: roleCreated, updated: roleUpdated, deleted: roleDeleted },
    authorize: (...sets) => assertMayDelegate(ctx, ...sets),
  });
}

async function customRole(ctx: RequestContext, id: string): Promise<Role> {
  const role = await ctx.db.findById(Role, id);
  if (role?.organizationId === null)
    throw forbidden('Only an operator can change a template role.');
  if (role?.organizationId !== ctx.organizationId) throw notFound('Role');
  return role;
}

function assertCustomRolesAreOn({ platform }: RequestContext): void {
  if (!platform.config.CUSTOM_ROLES) throw forbidden('Custom roles are turned off.');
}
