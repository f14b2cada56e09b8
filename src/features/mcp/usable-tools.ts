import { AppError, passesWithoutRow, type RequestContext } from '../../platform/index.ts';
import type { Tool } from './read-tool.ts';
import { toolsOf } from './tools.ts';
import type { Directive } from './uses.ts';

// This only keeps the list short and honest. A call runs every guard again, with the real rows.

export async function usableTools(ctx: RequestContext): Promise<Tool[]> {
  const usable: Tool[] = [];
  for (const tool of toolsOf(ctx.platform)) {
    const verdicts = await Promise.all(tool.directives.map((it) => mightPass(ctx, it)));
    if (verdicts.every(Boolean)) usable.push(tool);
  }
  return usable;
}

/** A feature's guard that looks at the row may well allow some rows, so its tool is listed. */
async function mightPass(ctx: RequestContext, directive: Directive): Promise<boolean> {
  const { organizationId, platform } = ctx;
  const guard = platform.catalogue.guards.find((it) => it.directive.name === directive.name);
  if (!guard) return passesWithoutRow(ctx, [directive], organizationId);

  const needsRow = new Error('The guard needs the row itself.');
  const giveUp = (): never => {
    throw needsRow;
  };
  const get = (_row: object, key: unknown) =>
    key === 'organizationId' ? organizationId : giveUp();
  const row = new Proxy({}, { get, has: giveUp, ownKeys: giveUp, getPrototypeOf: giveUp });
  try {
    return await guard.allows(ctx, directive.args ?? {}, row);
  } catch (error) {
    if (error === needsRow) return true;
    if (error instanceof AppError && error.code !== 'SERVICE_UNAVAILABLE') return false;
    throw error;
  }
}
