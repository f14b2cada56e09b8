import {
  defineTexts,
  type Advice,
  type Context,
  type OrganizationContext,
} from '../../platform/index.ts';
import { founderOf } from '../organizations/founders.ts';
import { holdFounded } from './hold.service.ts';

// An organization that is deleted when its founder's account is taken over is held if it comes back.

const isHeld = defineTexts(
  'It stays closed for now. It was created before its creator had verified their address, and we have asked them by mail whether it is theirs.',
  {
    // Model-translated. No native speaker has checked it.
    de: 'Sie bleibt vorerst geschlossen. Sie wurde angelegt, bevor die Adresse des Kontos bestätigt war. Wir haben dort per E-Mail nachgefragt, ob sie zu diesem Konto gehört.',
  },
);

export async function holdIfRestored({ acrossTenants }: Context, userIds: readonly string[]) {
  await acrossTenants.rows(
    `INSERT INTO tenantry_pending_holds
     SELECT organization_id FROM tenantry_deleted_organizations WHERE founder_id = ANY ($1)
     ON CONFLICT DO NOTHING`,
    [userIds],
  );
}

export async function holdRestored(ctx: OrganizationContext): Promise<Advice[]> {
  const { acrossTenants: db, organizationId: id } = ctx;
  const pending = 'DELETE FROM tenantry_pending_holds WHERE organization_id = $1 RETURNING true';
  const founderId = (await db.firstRow(pending, [id])) ? await founderOf(db, id) : undefined;
  return founderId && (await holdFounded(ctx, [founderId], id)) > 0 ? [isHeld] : [];
}
