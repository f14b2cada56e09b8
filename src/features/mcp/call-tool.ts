import type { CallToolResult } from '@modelcontextprotocol/server';
import type { FormattedExecutionResult } from 'graphql';
import { AppError, badInput, type ResourceCall } from '../../platform/index.ts';
import type { Tool } from './read-tool.ts';

export class InsufficientScope extends Error {
  constructor(readonly missing: string[]) {
    super(`Missing permission: ${missing.join(', ')}.`);
  }
}

export async function callTool(
  call: ResourceCall,
  { query, listing, permissions }: Tool,
  variables: Record<string, unknown>,
): Promise<CallToolResult> {
  requireInToken(call, permissions);
  // GraphQL ignores such a variable, so a misspelt filter would seem to match everything.
  const known = Object.keys(listing.inputSchema.properties ?? {});
  const unknown = Object.keys(variables).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    return resultOf({ errors: [badInput(unknown, `is no argument of ${listing.name}`)] });
  }
  const result = await call.execute({ query, variables }).catch((error: unknown) => {
    if (error instanceof AppError) return { errors: [error] };
    throw error;
  });
  requireInToken(call, await worthAskingFor(call, result));
  return resultOf(result);
}

function requireInToken({ actor }: ResourceCall, permissions: string[]): void {
  const missing = permissions.filter((name) => !actor.scopes.includes(name));
  if (missing.length > 0) throw new InsufficientScope(missing);
}

/**
 * Some permissions depend on the arguments, such as those of a role that is given. An app can get
 * them only by a challenge. It then repeats the call, so nothing may have changed.
 */
async function worthAskingFor(
  { actor, read }: ResourceCall,
  { data, errors: [error] = [] }: FormattedExecutionResult,
): Promise<string[]> {
  const wasRefused =
    error?.path?.length === 1 && Object.values(data ?? {}).every((it) => it === null);
  const needed = error?.extensions?.requiredScopes as string[] | undefined;
  if (actor.delegate?.kind !== 'app' || !wasRefused || !needed?.length) return [];
  const ofRoles = await read((ctx) => ctx.platform.liveCheck.read(ctx.acrossTenants, actor));
  return needed.every((name) => ofRoles.permissions.includes(name)) ? needed : [];
}

/** With errors it keeps the data too, because a mutation may have committed. */
function resultOf({ data, errors = [] }: FormattedExecutionResult): CallToolResult {
  const isError = errors.length > 0;
  const told = errors.map(({ message, path, extensions }) => ({ message, path, ...extensions }));
  const value = isError ? { errors: told, data } : { ...data };
  return {
    isError,
    content: [{ type: 'text', text: JSON.stringify(value) }],
    structuredContent: value,
  };
}
