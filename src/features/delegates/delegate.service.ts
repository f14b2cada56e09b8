import {
  defineTexts,
  idRangeSql,
  isUuid,
  notFound,
  pageOf,
  type Advice,
  type Context,
  type Delegate,
  type OrganizationContext,
  type Page,
  type PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { manageClients } from '../clients/index.ts';

export interface StoredDelegate extends Delegate {
  organizationId: string;
  hint: string;
  permissions: string[];
  memberId: string | null;
  machineClientId: string | null;
  createdAt: Date;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
}

export const COLUMNS = `
  id, kind, name, organization_id AS "organizationId", hint, permissions, member_id AS "memberId",
  machine_client_id AS "machineClientId", created_at AS "createdAt", expires_at AS "expiresAt",
  last_used_at AS "lastUsedAt"`;

/** Those that the caller may see and end: a delegate only itself, others their own or everyone's. */
function reachedBy({ caller, access, organizationId }: RequestContext, kind: Delegate['kind']) {
  const [memberId = null] = access.rows.holderIds;
  const from = 'tenantry_delegates WHERE organization_id = $1 AND kind = $2';
  const only = (column: string, id: string | null) => ({
    from: `${from} AND ${column} = $3`,
    values: [organizationId, kind, id],
  });
  if (caller.delegate) return only('id', caller.delegate.id);
  if (access.permissions.has(manageClients.name)) return { from, values: [organizationId, kind] };
  return caller.type === 'user'
    ? only('member_id', memberId)
    : only('machine_client_id', caller.id);
}

export function listDelegates(
  ctx: RequestContext,
  kind: Delegate['kind'],
  page: PageArgs,
): Page<StoredDelegate> {
  const { from, values } = reachedBy(ctx, kind);
  return pageOf(page, {
    list: `${kind}s`,
    keyOf: ({ id }) => id,
    fetch(range) {
      const all = [...values];
      const sql = `SELECT ${COLUMNS} FROM ${from} AND ${idRangeSql('id', range, all).all}`;
      return ctx.db.rows<StoredDelegate>(sql, all);
    },
    count: () => ctx.db.countRows(from, values),
  });
}

/** Its tokens end with it. */
export async function endDelegate(ctx: RequestContext, kind: Delegate['kind'], id: string) {
  const { from, values } = reachedBy(ctx, kind);
  const ended =
    isUuid(id) &&
    (await ctx.acrossTenants.firstRow<StoredDelegate>(
      `DELETE FROM ${from} AND id = $${values.length + 1} RETURNING ${COLUMNS}`,
      [...values, id],
    ));
  if (!ended) throw notFound(kind === 'key' ? 'API key' : 'Connected app');
  return ended;
}

const haveEnded = defineTexts(
  'The API keys and connected apps have ended. Make new keys, and connect the apps again.',
  {
    // Model-translated. No native speaker has checked it.
    de: 'Die API-Schlüssel und verbundenen Apps sind nicht mehr gültig. Erstellen Sie neue Schlüssel und verbinden Sie die Apps erneut.',
  },
);

/** What a deletion has ended stays ended, as tokens do. */
export async function endAtRestore(ctx: OrganizationContext): Promise<Advice[]> {
  const sql = 'DELETE FROM tenantry_delegates WHERE organization_id = $1 RETURNING id';
  return (await ctx.acrossTenants.firstRow(sql, [ctx.organizationId])) ? [haveEnded] : [];
}

export const delegateData = async ({ acrossTenants }: Context, userId: string) => ({
  keysAndApps: await acrossTenants.rows(
    `SELECT ${COLUMNS} FROM tenantry_delegates
     WHERE member_id IN (SELECT id FROM members WHERE user_id = $1) ORDER BY id`,
    [userId],
  ),
});
