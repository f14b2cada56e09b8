import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { addMembers } from '../members/joining.service.ts';
import type { Organization } from '../organizations/organization.entity.ts';
import type { CreateOrganizationInput } from '../organizations/organization.inputs.ts';
import { insertOrganization } from '../organizations/organization.service.ts';
import { ownerRole } from '../roles/template.service.ts';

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
