import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { messageOf } from '../errors.ts';
import { guardedLookup, urlProblem, type Resolve } from './address-policy.ts';

const TIME_LIMIT_MS = 10_000;
const MAX_RESPONSE_BYTES = 1024;

interface Message {
  url: string;
  headers: Record<string, string>;
  body: string;
}

export interface Outcome {
  responseStatus: number | null;
  responseBody: string | null;
  /** Null if the endpoint took the message. */
  error: string | null;
}

/** One attempt, with a time limit and a cap on the response. It follows no redirect. */
export async function post(
  { url, headers, body }: Message,
  { allowLoopback, resolve }: { allowLoopback: boolean; resolve?: Resolve },
): Promise<Outcome> {
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  try {
    const problem = urlProblem(url, allowLoopback);
    if (problem) throw new Error(`the URL ${problem}`);
    const { protocol } = new URL(url);
    const request = (protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers,
      signal,
      agent: false,
      lookup: guardedLookup(protocol, allowLoopback, resolve),
    });
    // Once the response has begun, a failure shows there.
    request.on('error', () => undefined);
    const [response] = (await once(request.end(body), 'response', { signal })) as [IncomingMessage];
    const status = response.statusCode ?? 0;
    return {
      responseStatus: status,
      responseBody: await readStart(response),
      error: status >= 200 && status < 300 ? null : `the endpoint answered ${status}`,
    };
  } catch (error) {
    const reason = signal.aborted ? `no answer within ${TIME_LIMIT_MS / 1000} s` : messageOf(error);
    return { responseStatus: null, responseBody: null, error: reason };
  }
}

async function readStart(response: IncomingMessage): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      start = Buffer.concat([start, chunk as Buffer]);
      if (start.length >= MAX_RESPONSE_BYTES) break;
    }
  } catch {
    // The status decides. A body that breaks off is kept as far as it came.
  }
  return start.toString('utf8', 0, MAX_RESPONSE_BYTES).replaceAll('\0', '');
}
