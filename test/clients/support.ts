import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt } from 'jose';
import { CLOCK_LEEWAY_SECONDS } from '../../src/platform/auth/token-names.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';

export const sha256 = (text) => createHash('sha256').update(text).digest('hex');

export const persisted = (query) => ({ persistedQuery: { version: 1, sha256Hash: sha256(query) } });

/** Posts any body. Resolves to `{ status, headers, body }`. */
export async function postJson(app, body, token = undefined, headers = {}) {
  const response = await fetch(`${app.url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const codeOf = ({ errors }) => errors?.[0].extensions.code ?? 'OK';

/** Costs a little over half of what one request may. */
export const COSTLY = `query ($size: Int = 70) {
  organizations(first: $size) { nodes { members(first: $size) { nodes { ...Wide } } } }
}
fragment Wide on Member { ${Array.from({ length: 20 }, (_, n) => `a${n}: id`).join(' ')} }`;

/** A real token of the demo job that has run out, the verifier's leeway included. */
export async function expiredToken(app) {
  const hasty = await app.startTwin({ ACCESS_TOKEN_TTL: '1' });
  const { token } = await machine(hasty, JOB, { organization_id: ORG_1 }).finally(hasty.stop);
  await sleep((decodeJwt(token).exp + CLOCK_LEEWAY_SECONDS) * 1000 - Date.now() + 50);
  return token;
}
