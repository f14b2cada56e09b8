import type { ResourceRoute } from '../../platform/index.ts';
import { toolsOf } from './tools.ts';

export const endpoint: ResourceRoute = {
  path: '/mcp',
  // Asked at the start, which a bad tool therefore stops.
  scopes: (platform) => [...new Set(toolsOf(platform).flatMap((it) => it.permissions))].toSorted(),

  async handle(call, { method, raw, rawBody, body }, reply) {
    const { answer } = await import('./protocol.ts');
    const request = new Request(`${call.platform.config.PUBLIC_URL}/mcp`, {
      method,
      headers: Object.entries(raw.headers).map(([name, value]) => [name, String(value)]),
      body: method === 'POST' ? rawBody.toString() : undefined,
    });
    const { status, headers, text } = await answer(call, request, body);
    reply.code(status).headers({ ...Object.fromEntries(headers), 'cache-control': 'no-store' });
    return text || undefined;
  },
};
