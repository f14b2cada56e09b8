import {
  afterCommit,
  changedList,
  conflict,
  hashSecret,
  notFound,
  paginateEntities,
  randomSecret,
  recordEvent,
  type EventDefinition,
  type ListChange,
  type OrganizationContext,
  type PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegateRoles, replaceRolesToGive, rolesToGive } from '../roles/index.ts';
import { assertBelowCeiling, ceilingOf } from './ceiling.ts';
import {
  Directory,
  DirectoryGroup,
  directoryRoles,
  groupRoles,
  type DirectoryCredentials,
} from './directory.entity.ts';
import * as events from './events.ts';
import { followersOf } from './followers.ts';
import { usersInGroup } from './group-roles.ts';
import { unlistEveryone } from './people.ts';
import { syncRoles } from './role-batches.ts';

export function findDirectory({ db, organizationId }: OrganizationContext) {
  return db.findOneBy(Directory, { organizationId });
}

export function listGroups({ db, organizationId }: OrganizationContext, page: PageArgs) {
  return paginateEntities(db, DirectoryGroup, page, { organizationId });
}

export async function createDirectory(
  ctx: RequestContext,
  given: string[],
): Promise<DirectoryCredentials> {
  const { db, organizationId } = ctx;
  const roleIds = await rolesToGive(ctx, given);
  if (await findDirectory(ctx)) throw conflict('The organization has a directory already.');
  const { token, stored } = await newToken(ctx);
  const directory = await db.save(db.create(Directory, { ...stored, organizationId }));
  await directoryRoles.set(db, directory, roleIds);
  await record(ctx, events.directoryCreated, directory.id, { roleIds });
  return { directory: await getDirectory(ctx), token };
}

export async function setDirectoryRoles(
  ctx: RequestContext,
  roles: ListChange<'roleIds'>,
): Promise<Directory> {
  const directory = await getDirectory(ctx);
  const roleIds = changedList('roleIds', directory.roleIds, roles) ?? directory.roleIds;
  const changes = await replaceRolesToGive(ctx, directoryRoles, directory, roleIds);
  if (!changes) return directory;
  await assertBelowCeiling(ctx, directory, changes.addedRoleIds);
  await record(ctx, events.directoryUpdated, directory.id, changes);
  return getDirectory(ctx);
}

/** Whoever has the token can put themselves in any group. */
export async function rotateToken(ctx: RequestContext): Promise<DirectoryCredentials> {
  const directory = await getDirectory(ctx);
  const mapped = await ctx.db.rows<{ id: string }>(
    'SELECT DISTINCT role_id AS id FROM scim_group_roles WHERE organization_id = $1',
    [ctx.organizationId],
  );
  await assertMayDelegateRoles(ctx, [...directory.roleIds, ...mapped.map(({ id }) => id)]);
  for (const follower of followersOf(ctx)) await follower.beforeRotation(ctx);
  const { token, stored } = await newToken(ctx);
  await ctx.db.save(Object.assign(directory, stored));
  await record(ctx, events.directoryRotated, directory.id);
  return { directory, token };
}

export async function setGroupRoles(ctx: RequestContext, id: string, roles: ListChange<'roleIds'>) {
  const { db, organizationId } = ctx;
  const group = await db.findById(DirectoryGroup, id, { organizationId });
  if (!group) throw notFound('Group');
  const roleIds = changedList('roleIds', group.roleIds, roles) ?? group.roleIds;
  const changes = await replaceRolesToGive(ctx, groupRoles, group, roleIds);
  if (!changes) return group;
  await assertBelowCeiling(ctx, await getDirectory(ctx), changes.addedRoleIds);
  const authorize = (ids: string[]) => assertMayDelegateRoles(ctx, ids);
  const finish = await syncRoles(ctx, await usersInGroup(ctx, group.id), authorize);
  await record(ctx, events.groupUpdated, group.id, { name: group.name, ...changes });
  const after = await db.findOneByOrFail(DirectoryGroup, { id: group.id });
  return afterCommit(() => finish().then(() => after));
}

export async function deleteDirectory(ctx: RequestContext): Promise<string> {
  const { id } = await getDirectory(ctx);
  await unlistEveryone(ctx);
  for (const table of [
    'scim_member_roles',
    'scim_groups',
    'tenantry_directory_ids',
    'scim_directories',
  ]) {
    await ctx.db.rows(`DELETE FROM ${table} WHERE organization_id = $1`, [ctx.organizationId]);
  }
  await record(ctx, events.directoryDeleted, id);
  return id;
}

async function getDirectory(ctx: RequestContext): Promise<Directory> {
  const directory = await findDirectory(ctx);
  if (!directory) throw notFound('Directory');
  return directory;
}

async function newToken(ctx: RequestContext) {
  const token = randomSecret();
  return { token, stored: { tokenHash: hashSecret(token), ceiling: await ceilingOf(ctx) } };
}

function record(ctx: RequestContext, event: EventDefinition, targetId: string, changes?: object) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId, changes });
}
