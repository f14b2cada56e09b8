import { z } from 'zod';
import { findRange } from '../../platform/graphql/paging.ts';
import {
  download,
  parseInput,
  requireOrgScope,
  takeTurn,
  type GuardedRoute,
  type RequestContext,
} from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { filterOf } from './audit.service.ts';
import { targetName } from './names.ts';
import { readAudit } from './permissions.ts';
import { summaryOf } from './summary.ts';
import { actorName } from './visibility.ts';

const BATCH_SIZE = 200;

type Cell = string | null | undefined;

const COLUMNS: Record<string, (ctx: RequestContext, event: AuditEvent) => Cell | Promise<Cell>> = {
  time: (_, { createdAt }) => createdAt.toISOString(),
  summary: summaryOf,
  action: (_, { action }) => action,
  actor_name: actorName,
  actor_type: (_, { actorType }) => actorType,
  actor_id: (_, { actorId }) => actorId,
  via: (_, { delegate }) => delegate?.name,
  target_name: targetName,
  target_id: (_, { targetId }) => targetId,
  ip_address: (_, { ipAddress }) => ipAddress,
  user_agent: (_, { userAgent }) => userAgent,
  id: (_, { id }) => id,
};

/** Where a spreadsheet could see a formula begin. Some split a line at semicolons, quoted or not. */
const FORMULA = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** RFC 4180. An apostrophe makes a spreadsheet take what follows as text. */
const lineOf = (cells: Cell[]) =>
  `${cells.map((cell) => `"${(cell ?? '').replace(FORMULA, "'").replaceAll('"', '""')}"`).join()}\r\n`;

const once = z.string('must be given once').optional();
const moment = z.iso
  .datetime({ offset: true, error: 'must be a moment, such as 2030-01-01T00:00:00Z' })
  .transform((text) => new Date(text))
  .optional();
const filterRules = z.strictObject({
  search: once,
  action: once,
  actorId: once,
  targetId: once,
  since: moment,
  until: moment,
});

export const csvRoute: GuardedRoute = {
  method: 'GET',
  path: '/organization/audit-log.csv',
  permissions: [readAudit],
  handle(ctx, { query }) {
    const filter = parseInput(filterRules, { ...query });
    const where = filterOf(ctx, ctx.organizationId, filter);

    /** In a transaction of its own, so that a slow reader holds no connection, and loses access at once. */
    async function readBatch(below?: string) {
      await takeTurn(ctx.caller.id, 0);
      ctx.open();
      try {
        await ctx.checkAccess();
        requireOrgScope(ctx, [readAudit.name]);
        const range = { below, direction: 'DESC', limit: BATCH_SIZE } as const;
        const events = await findRange(ctx.db, AuditEvent, await where(), range, 'sequence');
        const cellsOf = (event: AuditEvent) =>
          Promise.all(Object.values(COLUMNS).map(async (read) => read(ctx, event)));
        const text = (await Promise.all(events.map(cellsOf))).map(lineOf).join('');
        return { text, next: events[BATCH_SIZE - 1]?.sequence };
      } finally {
        await ctx.finish();
      }
    }

    async function* content() {
      let batch = await readBatch();
      // The byte order mark tells Excel that it is UTF-8.
      yield `\uFEFF${lineOf(Object.keys(COLUMNS))}${batch.text}`;
      while (batch.next) yield (batch = await readBatch(batch.next)).text;
    }
    return Promise.resolve(
      download({ name: 'audit-log.csv', type: 'text/csv; charset=utf-8', content }),
    );
  },
};
