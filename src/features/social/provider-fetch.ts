import type { CustomFetch } from 'openid-client';
import { isLoopback, type Platform } from '../../platform/index.ts';

// An operator chooses these providers, not a tenant, so one may well be in our own network.

const MAX_BYTES = 1024 * 1024;

export function isSafeUrl(url: string, isDevelopment: boolean): boolean {
  const { protocol, hostname } = new URL(url);
  return protocol === 'https:' || (protocol === 'http:' && isDevelopment && isLoopback(hostname));
}

export function assertSafeUrl({ config }: Platform, url: string): void {
  if (!isSafeUrl(url, config.NODE_ENV !== 'production')) throw new Error('a URL is not https');
}

/** For openid-client, which sets the time limit and follows no redirect. */
export const providerFetch =
  (platform: Platform): CustomFetch =>
  async (url, options) => {
    assertSafeUrl(platform, url);
    const response = await fetch(url, options);
    let bytes = 0;
    const limit = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        if ((bytes += chunk.length) > MAX_BYTES) throw new Error('the answer is too large');
        stream.enqueue(chunk);
      },
    });
    return new Response(response.body?.pipeThrough(limit), response);
  };
