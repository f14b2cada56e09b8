import { Any } from 'typeorm';
import { AppError, type Context } from '../../platform/index.ts';
import { removeUser } from '../accounts/deletion.service.ts';
import { deleteOAuthClient } from '../operator/oauth-clients.service.ts';
import { deleteWithoutGrace } from '../organizations/deletion.service.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { DEMO_SLUGS } from './demo-credentials.ts';
import { findLeftovers } from './demo-leftovers.ts';

/** Removes what no real user has a part in, and returns a line about each thing. */
export async function removeDemoData(ctx: Context): Promise<string[]> {
  const db = ctx.acrossTenants;
  const { users, clientIds } = await findLeftovers(ctx);
  const isUsedByOthers = async (rows: string, id: string) =>
    (await db.countRows(`${rows} = $1 AND user_id <> ALL ($2)`, [
      id,
      users.map((user) => user.id),
    ])) > 0;

  const report = [];
  for (const organization of await db.findBy(Organization, { slug: Any(DEMO_SLUGS) })) {
    const stays = await isUsedByOthers('members WHERE organization_id', organization.id);
    if (!stays) await deleteWithoutGrace(ctx, organization);
    report.push(line(`the organization ${organization.slug}`, stays && 'It has real members.'));
  }
  for (const id of clientIds) {
    const stays = await isUsedByOthers('sign_ins WHERE client_id', id);
    if (!stays) await deleteOAuthClient(ctx, id);
    report.push(line(`the client ${id}`, stays && 'Real users are signed in to it.'));
  }
  for (const { id, email } of users) {
    const refusal = await db
      .transaction(() => removeUser(ctx, id))
      .then(
        () => undefined,
        (error: unknown) => {
          if (error instanceof AppError) return error.message;
          throw error;
        },
      );
    report.push(line(`the user ${email}`, refusal ?? false));
  }
  return report;
}

const line = (what: string, reasonToKeep: string | false) =>
  reasonToKeep ? `Kept ${what}. ${reasonToKeep}` : `Removed ${what}.`;
