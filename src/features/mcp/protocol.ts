import {
  bearerAuthChallengeResponse,
  createMcpHandler,
  McpServer,
  OAuthError,
  OAuthErrorCode,
  ProtocolError,
  ProtocolErrorCode,
} from '@modelcontextprotocol/server';
import { badInput, brand, type ResourceCall } from '../../platform/index.ts';
import { callTool, InsufficientScope } from './call-tool.ts';
import { toolsOf } from './tools.ts';
import { usableTools } from './usable-tools.ts';

/** Answers one message, of either generation of the protocol. Nothing outlasts the request. */
export async function answer(call: ResourceCall, request: Request, message: unknown) {
  // MCP dropped batches in 2025-06-18. One would multiply the limits on a request.
  if (Array.isArray(message)) throw badInput('body', 'must be one message, and no batch');

  // The SDK would answer whatever a handler throws with 200, and tell an internal error's message.
  const thrown: unknown[] = [];
  const handler = createMcpHandler(() => serverFor(call, thrown));
  const answered = await whole(await handler.fetch(request));
  if (thrown.length === 0) return answered;
  if (thrown[0] instanceof InsufficientScope) return whole(challengeFor(call, thrown[0]));
  throw thrown[0];
}

async function whole(response: Response) {
  return { status: response.status, headers: response.headers, text: await response.text() };
}

/** It names the token's own permissions too, or the next consent would lose them. */
const challengeFor = (
  { actor, metadataUrl }: ResourceCall,
  { message, missing }: InsufficientScope,
) =>
  bearerAuthChallengeResponse(new OAuthError(OAuthErrorCode.InsufficientScope, message), {
    requiredScopes: [...actor.scopes, ...missing],
    resourceMetadataUrl: metadataUrl,
  });

function serverFor(call: ResourceCall, thrown: unknown[]): McpServer {
  function fail(error: unknown): never {
    thrown.push(error);
    throw error;
  }
  // Not `registerTool`: the list depends on the caller, and GraphQL checks the arguments.
  const mcp = new McpServer({ name: brand.name, version: '1' });
  mcp.server.registerCapabilities({ tools: { listChanged: false } });
  mcp.server.setRequestHandler('tools/list', async () => ({
    tools: (await call.read(usableTools).catch(fail)).map(({ listing }) => listing),
  }));
  mcp.server.setRequestHandler('tools/call', ({ params: { name, arguments: given = {} } }) => {
    const tool = toolsOf(call.platform).find(({ listing }) => listing.name === name);
    if (!tool) throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'There is no such tool.');
    return callTool(call, tool, given).catch(fail);
  });
  return mcp;
}
