import {
  defineTexts,
  type Advice,
  type EventListener,
  type OrganizationContext,
} from '../../platform/index.ts';
import { organizationDeleted } from '../organizations/index.ts';
import { Domain } from './domain.entity.ts';

const texts = defineTexts(
  (names: string) =>
    `Verify your domains again: ${names}. Until then nobody joins by their address, and single sign-on does not work. If you require it, only owners get in from those domains, until you verify or remove them.`,
  {
    // Model-translated. No native speaker has checked it.
    de: (names) =>
      `Bestätigen Sie Ihre Domains erneut: ${names}. Bis dahin tritt niemand über seine Adresse bei, und Single Sign-on funktioniert nicht. Ist es vorgeschrieben, haben aus diesen Domains nur die Inhaber der Organisation Zugang, bis Sie die Domains bestätigen oder entfernen.`,
  },
);

/** Another organization can verify a deleted one's domains at once. */
export const releaseDomains: EventListener = async ({ acrossTenants }, events) => {
  for (const { action, targetId: organizationId } of events) {
    if (action !== organizationDeleted.action) continue;
    const released = { isVerified: false, wasVerified: true };
    await acrossTenants.update(Domain, { organizationId, isVerified: true }, released);
  }
};

export async function adviseToVerify({ db }: OrganizationContext): Promise<Advice[]> {
  const where = { isVerified: false, wasVerified: true };
  const names = (await db.find(Domain, { where, order: { name: 'ASC' } })).map(({ name }) => name);
  return names.length > 0 ? [(t) => texts(t)(names.join(', '))] : [];
}
