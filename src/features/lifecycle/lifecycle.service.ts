import { changeAccess } from '../../platform/auth/access-change.ts';
import { recordEvent, recordEvents, type Occurrence } from '../../platform/events/events.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { userDeleted } from '../accounts/events.ts';
import { confirmPassword } from '../accounts/password.service.ts';
import { User } from '../accounts/user.entity.ts';
import { memberLeft } from '../members/events.ts';
import { addMembers } from '../members/joining.service.ts';
import type { Organization } from '../organizations/organization.entity.ts';
import type { CreateOrganizationInput } from '../organizations/organization.inputs.ts';
import { insertOrganization } from '../organizations/organization.service.ts';
import { ownerRole } from '../roles/template.service.ts';

// The two changes that span accounts, organizations and members, and so sit above all three.

/** Whatever else a new tenant should start with belongs here. */
export async function createOrganization(
  ctx: RequestContext,
  input: CreateOrganizationInput,
): Promise<Organization> {
  const organization = await insertOrganization(ctx, input);
  const owner = await ownerRole(ctx.acrossTenants);
  await addMembers(ctx, [
    { organizationId: organization.id, userId: ctx.caller.id, roleIds: [owner.id] },
  ]);
  return organization;
}

/** The user leaves each of their organizations, under the same rules as leaving one. */
export async function deleteAccount(ctx: RequestContext, password: string): Promise<string> {
  const userId = ctx.caller.id;
  await confirmPassword(ctx, 'password', password);
  const memberships = await ctx.acrossTenants.rows<{ organizationId: string }>(
    'SELECT organization_id AS "organizationId" FROM members WHERE user_id = $1',
    [userId],
  );
  const organizationIds = memberships.map(({ organizationId }) => organizationId);
  await changeAccess(ctx, organizationIds, async () => {
    const left = await ctx.acrossTenants.rows<Occurrence>(
      `DELETE FROM members WHERE user_id = $1
       RETURNING organization_id AS "organizationId", id AS "targetId",
         json_build_object('userId', user_id, 'roleIds', ARRAY(
           SELECT role_id FROM member_roles
           WHERE organization_id = members.organization_id AND member_id = members.id
         )) AS changes`,
      [userId],
    );
    await ctx.acrossTenants.delete(User, { id: userId });
    await recordEvents(ctx, memberLeft, left);
    await recordEvent(ctx, userDeleted, { organizationId: null, targetId: userId });
  });
  return userId;
}
