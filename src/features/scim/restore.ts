import { defineTexts, type Advice, type OrganizationContext } from '../../platform/index.ts';
import { Directory } from './directory.entity.ts';

const missedChanges = defineTexts(
  'Your directory was refused meanwhile, so people who have left may still be members. Restart provisioning at your identity provider, and check the list of members.',
  {
    // Model-translated. No native speaker has checked it.
    de: 'Ihr Verzeichnis wurde in der Zwischenzeit abgewiesen. Wer ausgeschieden ist, kann daher noch Mitglied sein. Starten Sie die Bereitstellung bei Ihrem Identitätsanbieter neu und prüfen Sie die Mitgliederliste.',
  },
);

export const adviseToSync = async ({ db }: OrganizationContext): Promise<Advice[]> =>
  (await db.exists(Directory)) ? [missedChanges] : [];
