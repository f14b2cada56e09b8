import { unescape } from 'node:querystring';
import type { KoaContextWithOIDC } from 'oidc-provider';

// RFC 6749 section 2.3.1 has a Basic secret form-encoded first. curl and many libraries do not.

/** Encodes the secret once more, so that oidc-provider's decoding yields it as it was sent. */
export function keepSecretAsSent(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  const [, encoded = ''] = /^basic +([\w+/]+=*)$/i.exec(ctx.get('authorization')) ?? [];
  const [id, ...rest] = Buffer.from(encoded, 'base64').toString().split(':');
  const secret = rest.join(':');
  if (/[+%]/.test(secret)) {
    const credentials = Buffer.from(`${id}:${encodeURIComponent(secret)}`);
    ctx.headers.authorization = `Basic ${credentials.toString('base64')}`;
  }
  return next();
}

/** What the client may have meant by the secret that it sent. */
export const readingsOf = (ctx: KoaContextWithOIDC, sent: string): string[] =>
  ctx.headers.authorization ? [sent, unescape(sent.replaceAll('+', ' '))] : [sent];
