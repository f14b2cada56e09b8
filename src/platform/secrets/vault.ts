import { createHmac, hkdfSync } from 'node:crypto';
import { compactDecrypt, CompactEncrypt } from 'jose';
import { SetupError } from '../errors.ts';
import { hashSecret, matchesHash } from './secrets.ts';

/** Encrypts secrets that must be read again, and signs, with keys derived from APP_SECRET. */
export class Vault {
  /** The first one signs; all of them verify. */
  readonly cookieKeys: string[];
  readonly #signingKeys: Uint8Array[];
  readonly #key: Uint8Array;
  readonly #previousKey: Uint8Array | undefined;

  constructor(appSecret: string, previousSecret?: string) {
    this.#key = deriveKey(appSecret, 'encryption');
    this.#previousKey = previousSecret ? deriveKey(previousSecret, 'encryption') : undefined;
    const secrets = previousSecret ? [appSecret, previousSecret] : [appSecret];
    this.cookieKeys = secrets.map((secret) =>
      Buffer.from(deriveKey(secret, 'cookies')).toString('hex'),
    );
    this.#signingKeys = secrets.map((secret) => deriveKey(secret, 'signatures'));
  }

  sign(text: string): string {
    return String(this.#signaturesOf(text)[0]);
  }

  verifies(text: string, signature: string): boolean {
    return this.#signaturesOf(text).some((expected) =>
      matchesHash(signature, hashSecret(expected)),
    );
  }

  encrypt(plaintext: string): Promise<string> {
    return new CompactEncrypt(new TextEncoder().encode(plaintext))
      .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
      .encrypt(this.#key);
  }

  async isCurrent(ciphertext: string): Promise<boolean> {
    return (await open(ciphertext, this.#key)) !== undefined;
  }

  async decrypt(ciphertext: string): Promise<string> {
    const plaintext =
      (await open(ciphertext, this.#key)) ?? (await open(ciphertext, this.#previousKey));
    if (plaintext !== undefined) return plaintext;
    throw new SetupError(
      'APP_SECRET does not open the secrets in this database. ' +
        'If you changed it, set APP_SECRET_PREVIOUS to the old value. ' +
        'If none was set, that value is in the file app-secret under DATA_DIR.',
    );
  }

  #signaturesOf(text: string): string[] {
    return this.#signingKeys.map((key) =>
      createHmac('sha256', key).update(text).digest('hex').slice(0, 32),
    );
  }
}

const deriveKey = (secret: string, purpose: string) =>
  new Uint8Array(hkdfSync('sha256', secret, '', purpose, 32));

async function open(ciphertext: string, key: Uint8Array | undefined): Promise<string | undefined> {
  const opened = key && (await compactDecrypt(ciphertext, key).catch(() => undefined));
  return opened && new TextDecoder().decode(opened.plaintext);
}
