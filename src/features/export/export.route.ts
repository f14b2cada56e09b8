import type { FastifyReply } from 'fastify';
import { recordEvent, type GuardedRoute, type RequestContext } from '../../platform/index.ts';
import { repeatedCheck, requireEveryPermission } from './access.ts';
import { withVisibleChanges } from './audit-lines.ts';
import { contentsFor } from './contents.ts';
import { sendDownload } from './download.ts';
import { organizationExported } from './events.ts';
import { allowance, inPlace } from './limits.ts';
import { isInTheWay, openCursors, type Cursor } from './snapshot.ts';

export const exportRoute: GuardedRoute = {
  method: 'GET',
  path: '/organization/export',
  // Only the database knows them all.
  permissions: [],
  async handle(ctx, request, reply) {
    await requireEveryPermission(ctx);
    await allowance.assertOpen(ctx, ctx.organizationId);
    if (request.method === 'HEAD') return;
    await ctx.finish();
    await inPlace(ctx.platform, ctx.organizationId, () => sendExport(ctx, reply));
  },
};

async function sendExport(ctx: RequestContext, reply: FastifyReply): Promise<void> {
  const { platform, organizationId } = ctx;
  const { permissions, parts, rows } = await ctx.mutate('in-organization', async () => {
    // Again, because the request may have waited for its place.
    const granted = {
      permissions: await requireEveryPermission(ctx),
      parts: await contentsFor(ctx),
      rows: ctx.access.rows,
    };
    await allowance.charge(ctx, organizationId);
    await recordEvent(ctx, organizationExported, { organizationId, targetId: organizationId });
    return granted;
  });
  const checkAccess = repeatedCheck(ctx, permissions);

  async function* bodyOf(cursors: Cursor[]) {
    for (const { table, batches } of cursors) {
      const visible = table === 'audit_events' ? withVisibleChanges(ctx, batches) : batches;
      for await (const batch of visible) {
        await checkAccess();
        yield batch;
      }
    }
  }

  // Not the organization's share, of which the live check needs a connection meanwhile.
  const transaction = platform.database.begin({ isSnapshot: true, poolShare: 'exports' });
  try {
    const snapshot = transaction.dbOf(organizationId, rows);
    await sendDownload(platform, reply, {
      headers: {
        'content-type': 'application/x-ndjson; charset=utf-8',
        'content-disposition': `attachment; filename="${organizationId}.jsonl"`,
      },
      body: bodyOf(await openCursors(snapshot, parts)),
      async watch() {
        if (!(await isInTheWay(snapshot))) return;
        // At once, because the live check may itself be waiting behind that change.
        await transaction.close();
        throw new Error('A change of a table is waiting for it.');
      },
    });
  } finally {
    await transaction.close();
  }
}
