import { z } from 'zod';
import {
  changeAccess,
  type Context,
  conflict,
  forbidden,
  notFound,
  recordEvent,
  name,
  parseInput,
} from '../../platform/index.ts';
import {
  insertApiResource,
  isRegisteredApi,
  renameApiResource,
  resourceIndicator,
} from '../roles/api-resources.ts';
import { apiResourceDeleted, permissionDeleted } from '../roles/events.ts';
import type { ApiResource, Permission } from '../roles/permission.types.ts';
import {
  describePermission,
  insertPermission,
  listPermissions,
} from '../roles/template.service.ts';
import {
  apiResourceRules,
  permissionRules,
  type ApiResourceInput,
  type PermissionInput,
} from './permissions.inputs.ts';

// Permissions, of the template and of registered APIs, and those APIs.

export async function createPermission(ctx: Context, input: PermissionInput): Promise<Permission> {
  const permission = parseInput(permissionRules, input);
  if (permission.resource != null) await assertRegistered(ctx, permission.resource);
  // The owner role grows by it, which may be more than an invitation's sender holds.
  const isNew = await changeAccess(ctx, 'all', () => insertPermission(ctx, permission));
  if (!isNew) throw conflict('That permission exists.', 'name');
  return getPermission(ctx, permission);
}

export async function updatePermission(ctx: Context, input: PermissionInput): Promise<Permission> {
  const permission = parseInput(permissionRules, input);
  if (permission.description !== undefined) await describePermission(ctx, permission);
  return getPermission(ctx, permission);
}

export async function deletePermission(ctx: Context, input: PermissionInput): Promise<string> {
  const { name, resource = null } = parseInput(permissionRules, input);
  await getPermission(ctx, { name, resource });
  if (resource === null && ctx.platform.catalogue.permissions.some((own) => own.name === name)) {
    throw forbidden(`The code depends on ${name}, so it cannot be deleted.`);
  }
  await ctx.acrossTenants.rows(
    'DELETE FROM permissions WHERE name = $1 AND resource IS NOT DISTINCT FROM $2',
    [name, resource],
  );
  await recordEvent(ctx, permissionDeleted, {
    organizationId: null,
    targetId: name,
    changes: { resource },
  });
  return name;
}

export async function createApiResource(
  ctx: Context,
  input: ApiResourceInput,
): Promise<ApiResource> {
  const api = parseInput(
    z.object({ indicator: resourceIndicator(ctx.platform.config), name }),
    input,
  );
  const isNew = await insertApiResource(ctx, api.indicator, api.name);
  if (!isNew) throw conflict('That API is registered already.', 'indicator');
  return api;
}

export async function updateApiResource(
  ctx: Context,
  input: ApiResourceInput,
): Promise<ApiResource> {
  const api = parseInput(apiResourceRules, input);
  await assertRegistered(ctx, api.indicator);
  await renameApiResource(ctx, api.indicator, api.name);
  return api;
}

export async function deleteApiResource(ctx: Context, given: string): Promise<string> {
  const { indicator } = parseInput(apiResourceRules.pick({ indicator: true }), {
    indicator: given,
  });
  await assertRegistered(ctx, indicator);
  await ctx.acrossTenants.rows('DELETE FROM api_resources WHERE indicator = $1', [indicator]);
  await recordEvent(ctx, apiResourceDeleted, { organizationId: null, targetId: indicator });
  return indicator;
}

async function getPermission(
  ctx: Context,
  { name, resource }: PermissionInput,
): Promise<Permission> {
  const siblings = await listPermissions(ctx.db, resource);
  const permission = siblings.find((sibling) => sibling.name === name);
  if (!permission) throw notFound('Permission');
  return permission;
}

async function assertRegistered(ctx: Context, indicator: string): Promise<void> {
  if (!(await isRegisteredApi(ctx.db, indicator))) throw notFound('API resource');
}
