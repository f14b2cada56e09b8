import { MINUTE, randomSecret, type SignInVisit } from '../../platform/index.ts';

// A challenge is signed for one page of one sign-in, so showing that page stores nothing. It has
// its time in it, by which a passkey refuses to answer it twice.

const LASTS_MS = 10 * MINUTE * 1000;

const signed = (path: string, time: string, nonce: string) => `passkey ${path} ${time} ${nonce}`;

export function newChallenge({ platform, path }: SignInVisit): string {
  const [time, nonce] = [String(Date.now()), randomSecret(22)];
  return [time, nonce, platform.vault.sign(signed(path, time, nonce))].join('.');
}

/** When the challenge was made, if it is this page's and has not expired. */
export function timeOfChallenge({ platform, path }: SignInVisit, base64url: string) {
  const [time = '', nonce = '', signature = ''] = Buffer.from(base64url, 'base64url')
    .toString()
    .split('.');
  const isOurs = platform.vault.verifies(signed(path, time, nonce), signature);
  return isOurs && Date.now() - Number(time) < LASTS_MS ? Number(time) : undefined;
}
