import { createHash, timingSafeEqual } from 'node:crypto';
import { customAlphabet } from 'nanoid';

/** Alphanumeric, so it survives Basic authentication, URLs and a double click. 238 bits. */
export const randomSecret = customAlphabet(
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz',
  40,
);

/** For secrets too random to guess, where a fast hash is enough. Passwords use argon2id. */
export const hashSecret = (secret: string) => createHash('sha256').update(secret).digest('hex');

export const matchesHash = (secret: string, hash: string) =>
  timingSafeEqual(Buffer.from(hashSecret(secret)), Buffer.from(hash));
