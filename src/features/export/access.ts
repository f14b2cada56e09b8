import {
  manageRestricted,
  forbidden,
  refuseDelegates,
  requireOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { listPermissions } from '../roles/index.ts';

const CHECK_LASTS_MS = 250;

/**
 * Returns the permissions that it took. Those are the database's, and not just the declared ones:
 * the permission of a deleted feature still stands for the tables that it left behind.
 */
export async function requireEveryPermission(ctx: RequestContext): Promise<string[]> {
  const { token, supportAccessId } = ctx.caller;
  if (supportAccessId !== undefined) {
    throw forbidden("Support access cannot export the organization's data.");
  }
  refuseDelegates(ctx);
  if (token !== 'organization') {
    throw forbidden('This needs an organization token. Fetch one with organization_id.');
  }
  // Without the one for restricted rows, the export has those that the caller sees.
  const permissions = (await listPermissions(ctx.db))
    .map(({ name }) => name)
    .filter((name) => name !== manageRestricted.name || ctx.access.permissions.has(name));
  requireOrgScope(ctx, permissions);
  return permissions;
}

/** Runs the work in a short transaction of the request's. That takes a connection only if it is used. */
export async function briefly<Result>(ctx: RequestContext, work: () => Promise<Result>) {
  ctx.open();
  return work().finally(() => ctx.finish());
}

/** The live check, to be called before each batch. The export's own snapshot would never see a change. */
export function repeatedCheck(ctx: RequestContext, permissions: string[]): () => Promise<void> {
  let checkedAt = performance.now();
  return async () => {
    if (performance.now() - checkedAt < CHECK_LASTS_MS) return;
    await briefly(ctx, () => ctx.checkAccess());
    requireOrgScope(ctx, permissions);
    checkedAt = performance.now();
  };
}
