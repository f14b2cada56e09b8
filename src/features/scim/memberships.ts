import {
  changeAccess,
  forbidden,
  inTransaction,
  type OrganizationContext,
  type Platform,
} from '../../platform/index.ts';
import {
  admit,
  findPeople,
  joinAtSignIn,
  mayJoin,
  mayJoinSql,
  updatePerson,
  type Person,
} from '../domains/index.ts';
import {
  deleteMember,
  findMember,
  heldRoleIds,
  manageMembers,
  memberRemoved,
} from '../members/index.ts';
import { IS_OF_OPEN_ORGANIZATION, refuseIfSuspended } from '../organizations/index.ts';
import { assertBelowCeiling, ceilingRefusal } from './ceiling.ts';
import { Directory } from './directory.entity.ts';
import { followersOf } from './followers.ts';
import { LACKS_GROUP_ROLES } from './group-roles.ts';
import { syncRoles } from './role-batches.ts';

// What a directory does to the organization. All of it runs inside `changeAccess`.

export interface DirectoryContext extends OrganizationContext {
  directory: Directory;
  /** Work that the answer waits for, though the transaction does not. */
  afterCommit?: (() => Promise<void>)[];
}

/** A transaction on behalf of the directory, which the work sees as it is once nothing can change. */
export async function asDirectory<Result>(
  platform: Platform,
  { id, organizationId }: Pick<Directory, 'id' | 'organizationId'>,
  { readOnly, maxWaitMs }: { readOnly?: boolean; maxWaitMs?: number },
  work: (ctx: DirectoryContext) => Promise<Result>,
): Promise<Result> {
  const options = {
    author: { type: 'system', id },
    poolShare: organizationId,
    readOnly,
    maxWaitMs,
  } as const;
  const afterCommit: DirectoryContext['afterCommit'] = [];
  const result = await inTransaction(platform, options, (outer) =>
    outer.inOrganization(organizationId, (ctx) => {
      async function run() {
        const directory = await ctx.db.findOneBy(Directory, { id });
        const isOpen = await ctx.db.firstRow('SELECT FROM organizations');
        if (!directory || !isOpen)
          throw forbidden('The directory is deleted, or its organization is closed.');
        await refuseIfSuspended(ctx.db, organizationId);
        return work({ ...ctx, directory, afterCommit });
      }
      return readOnly ? run() : changeAccess(ctx, [organizationId], run);
    }),
  );
  for (const finish of afterCommit) await finish();
  return result;
}

/** An account whose address is not verified may be a stranger's. It waits for `catchUp`. */
export async function join(ctx: DirectoryContext, user: { id: string; userId: string }) {
  const { roleIds } = ctx.directory;
  if (await mayJoin(ctx, user.userId)) {
    await assertBelowCeiling(ctx, ctx.directory, roleIds);
    await admit(ctx, { userId: user.userId, roleIds, via: 'directory' });
  }
  await syncGroupRoles(ctx, [user.id]);
  for (const follower of followersOf(ctx)) await follower.afterJoin(ctx, user.id);
}

export async function shutOut(ctx: DirectoryContext, person: Person): Promise<void> {
  await updatePerson(ctx, person, `status = 'deactivated'`);
  await endMembership(ctx, person);
}

export async function shutOutDuplicates(ctx: DirectoryContext, { id }: Person): Promise<void> {
  for (const duplicate of await findPeople(ctx, 'duplicate_of = $2', id)) {
    await endMembership(ctx, duplicate);
  }
}

export async function endMembership(ctx: DirectoryContext, { userId }: Person): Promise<void> {
  const member = userId && (await findMember(ctx, userId, 'userId'));
  if (!member) return;
  const findRoleIds = () => heldRoleIds(ctx, member);
  const refusal = await ceilingRefusal(ctx, ctx.directory, findRoleIds, [manageMembers.name]);
  if (refusal) throw refusal;
  await deleteMember(ctx, member, memberRemoved);
}

export async function syncGroupRoles(ctx: DirectoryContext, entryIds: readonly string[]) {
  const authorize = (roleIds: string[]) => assertBelowCeiling(ctx, ctx.directory, roleIds);
  const finish = await syncRoles(ctx, entryIds, authorize);
  ctx.afterCommit?.push(finish);
}

/** For a user who has verified their address since they were provisioned, or came in another way. */
export const { afterSignIn: catchUp, job: catchUpJob } = joinAtSignIn({
  jobName: 'catch_up_with_directory',
  find: ({ database }, userId) =>
    database.acrossTenants.firstRow<Record<'id' | 'organizationId' | 'scimUserId', string>>(
      `SELECT dir.id, dir.organization_id AS "organizationId", s.id AS "scimUserId"
       FROM users u JOIN scim_users s ON s.user_id = u.id
       JOIN scim_directories dir ON dir.organization_id = s.organization_id
       LEFT JOIN members m ON (m.user_id, m.organization_id) = (u.id, s.organization_id)
       WHERE u.id = $1 AND s.${IS_OF_OPEN_ORGANIZATION}
         AND (${mayJoinSql('s.organization_id')} OR m.id IS NOT NULL AND ${LACKS_GROUP_ROLES})`,
      [userId],
    ),
  join: (platform, behind, userId, maxWaitMs) =>
    asDirectory(platform, behind, { maxWaitMs }, (ctx) =>
      join(ctx, { id: behind.scimUserId, userId }),
    ),
});
