import { Arg, Ctx, FieldResolver, Resolver } from 'type-graphql';
import { Any } from 'typeorm';
import { z } from 'zod';
import { scopeEagerRelations } from '../../platform/db/data-source-scope.ts';
import {
  email as emailRule,
  parseInput,
  RequiresAccount,
  type Db,
  type Platform,
  type RequestContext,
} from '../../platform/index.ts';
import { Viewer } from '../accounts/user.types.ts';
import { Organization } from '../organizations/organization.entity.ts';

/** The open organizations that the user would leave by taking this address, oldest first. */
export async function organizationsAtStake(
  { platform, acrossTenants }: { platform: Platform; acrossTenants: Db },
  userId: string,
  email: string,
): Promise<Organization[]> {
  const ids: string[] = [];
  for (const find of platform.catalogue.leftByAddressChange) {
    ids.push(...(await find(acrossTenants, userId, email)));
  }
  return acrossTenants.find(Organization, { where: { id: Any(ids) }, order: { id: 'ASC' } });
}

@Resolver(() => Viewer)
export class AddressChangeResolver {
  @RequiresAccount()
  @FieldResolver(() => [Organization], {
    nullable: true,
    description:
      'Those that the user would leave by changing to this address. Warn before `requestEmailChange`.',
  })
  async organizationsAtStake(
    @Ctx() ctx: RequestContext,
    @Arg('email', () => String) email: string,
  ) {
    const given = parseInput(z.object({ email: emailRule }), { email });
    const found = await organizationsAtStake(ctx, ctx.caller.id, given.email);
    for (const organization of found) await scopeEagerRelations(ctx.db, organization);
    return found;
  }
}
