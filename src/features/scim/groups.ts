import { z } from 'zod';
import {
  assertRoomInQuota,
  badInput,
  conflict,
  isUuid,
  line,
  onViolation,
  parseInput,
  recordEvent,
  type EventDefinition,
  type Quota,
} from '../../platform/index.ts';
import { complex, isGroup, keyOf, multiValued, optionalText } from './attributes.ts';
import * as events from './events.ts';
import { followersOf } from './followers.ts';
import { syncGroupRoles, type DirectoryContext } from './memberships.ts';
import type { ResourceType, Stored } from './resource.ts';

export const groupQuota: Quota = {
  name: 'directory_groups',
  holder: 'organization',
  of: 'groups in its directory',
  limit: 5_000,
  rowsSql: 'scim_groups WHERE organization_id = $1',
};

/** More than fit in the body of a request. */
const MAX_LISTED = 6_000;

const listed = multiValued(
  complex({ value: z.string().toLowerCase(), type: z.unknown().optional() }),
  MAX_LISTED,
).transform((all) => new Set(all.filter((it) => !isGroup(it)).map(({ value }) => value)));

const rules = complex({
  displayName: line(256),
  externalId: optionalText,
  // A PATCH leaves a set, which it has checked.
  members: z.union([z.instanceof(Set<string>), listed], 'must list users by their ids').optional(),
});

interface GroupRow extends Stored {
  name: string;
  externalId: string | null;
  userIds: string[];
}

const MEMBERS =
  'scim_group_users g WHERE (g.organization_id, g.group_id) = (r.organization_id, r.id)';

export const groups: ResourceType<GroupRow> = {
  name: 'Group',
  table: 'scim_groups',
  columns: (isShown) => `name, external_id AS "externalId",
    ARRAY(SELECT scim_user_id FROM ${MEMBERS} AND ${isShown('members')} ORDER BY 1) AS "userIds"`,
  filterable: {
    displayname: { sql: 'r.name_key', type: 'text' },
    members: { entries: MEMBERS },
    'members.value': { sql: 'g.scim_user_id', type: 'id' },
  },
  attributesOf: ({ name, externalId, userIds }) => ({
    displayName: name,
    externalId,
    members: new Set(userIds),
  }),

  async save(ctx, given, before) {
    const { displayName: name, externalId = null, members } = parseInput(rules, given);
    const [had, wanted] = [new Set(before?.userIds), members ?? new Set<string>()];
    const added = [...wanted].filter((id) => !had.has(id));
    const removed = [...had].filter((id) => !wanted.has(id));
    const isSame = before?.name === name && before.externalId === externalId;
    if (isSame && added.length + removed.length === 0) return before.id;

    if (!before) await assertRoomInQuota(ctx, groupQuota, ctx.organizationId);
    const { id } = await ctx.db
      .oneRow<{ id: string }>(
        `INSERT INTO scim_groups (id, organization_id, name, name_key, external_id)
         VALUES (coalesce($1, uuid_v7()), $2, $3, $4, $5)
         ON CONFLICT (id) DO UPDATE SET name = $3, name_key = $4, external_id = $5, updated_at = now()
         RETURNING id`,
        [before?.id, ctx.organizationId, name, keyOf(name), externalId],
      )
      .catch(
        onViolation('scim_groups_name_key', () =>
          conflict('A group has this displayName already.', 'displayName'),
        ),
      );
    await changeUsers(ctx, id, added, removed);
    const changes = { name, usersAdded: added.length, usersRemoved: removed.length };
    await record(ctx, before ? events.groupUpdated : events.groupCreated, id, changes);
    return id;
  },

  async delete(ctx, { id, name, userIds }) {
    await changeUsers(ctx, id, [], userIds);
    await ctx.db.rows('DELETE FROM scim_groups WHERE id = $1', [id]);
    await record(ctx, events.groupDeleted, id, { name });
  },
};

async function changeUsers(
  ctx: DirectoryContext,
  groupId: string,
  added: string[],
  removed: string[],
) {
  const key = [ctx.organizationId, groupId];
  const inserted = await ctx.db.rows<{ id: string }>(
    `INSERT INTO scim_group_users SELECT organization_id, $2, id FROM scim_users
     WHERE organization_id = $1 AND id = ANY ($3) RETURNING scim_user_id AS id`,
    [...key, added.filter(isUuid)],
  );
  const known = new Set(inserted.map(({ id }) => id));
  await assertWereUsers(
    ctx,
    groupId,
    added.filter((id) => !known.has(id)),
  );
  await ctx.db.rows(
    'DELETE FROM scim_group_users WHERE (organization_id, group_id) = ($1, $2) AND scim_user_id = ANY ($3)',
    [...key, removed],
  );
  const changed = [...added, ...removed];
  await syncGroupRoles(ctx, changed);
  for (const follower of followersOf(ctx)) await follower.afterGroupChange(ctx, groupId, changed);
}

/** A deleted user may stay in the provider's list, and must not hold the group up. Nor may a nested group. */
async function assertWereUsers(
  { db, directory }: DirectoryContext,
  groupId: string,
  ids: string[],
) {
  if (ids.length === 0) return;
  // Ids are in the order of time. Of those from before they were kept, any may have been a user's.
  const unknown = await db.firstRow<{ id: string }>(
    `SELECT given AS id FROM unnest($2::text[], $3::uuid[]) AS listed (given, id)
     WHERE NOT EXISTS (SELECT FROM tenantry_directory_ids WHERE (organization_id, id) = ($1, listed.id))
       AND NOT EXISTS (SELECT FROM scim_groups WHERE (organization_id, id) = ($1, listed.id) AND id <> $6)
       AND (listed.id BETWEEN $4 AND $5) IS NOT TRUE`,
    [
      directory.organizationId,
      ids,
      ids.map((id) => (isUuid(id) ? id : null)),
      directory.id,
      directory.idsKeptFrom,
      groupId,
    ],
  );
  if (unknown)
    throw badInput(
      'members',
      `has "${unknown.id.slice(0, 100)}", which is no user of this directory`,
    );
}

function record(ctx: DirectoryContext, event: EventDefinition, targetId: string, changes: object) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId, changes });
}
