import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { errors, type JWTVerifyGetKey } from 'jose';
import type { SigningAlgorithm } from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import { repeat } from '../../platform/runtime/repeat.ts';
import type { Teardown } from '../../platform/runtime/teardown.ts';
import { PUBLISHED_KEYS } from './signing-keys.ts';

export interface SigningKey {
  id: string;
  algorithm: SigningAlgorithm;
  signsFrom: Date;
  privateKey: KeyObject;
  publicKey: KeyObject;
  /** This key, and the one of the other algorithm that signs only ID tokens. */
  privateJwks: JsonWebKey[];
}

type StoredKey = Pick<SigningKey, 'id' | 'algorithm' | 'signsFrom'> & { encrypted: string[] };

/** This instance's copy of the signing keys, oldest first. */
export class Keyring {
  published: readonly SigningKey[] = [];
  #reloading: Promise<void> | undefined;

  constructor(private readonly platform: Platform) {}

  /** Loads the keys, and follows rotations until teardown. */
  static async follow(platform: Platform, teardown: Teardown): Promise<Keyring> {
    const keyring = new Keyring(platform);
    await keyring.reload();
    const chore = { name: 'reloading the keys', everyMs: 2_000, logger: platform.logger };
    teardown.add(repeat(chore, () => keyring.reload()));
    return keyring;
  }

  /** Goes by the clock, so that all instances change over together. */
  get signingKey(): SigningKey {
    const now = Date.now();
    const key = this.published.findLast((key) => +key.signsFrom <= now) ?? this.published[0];
    if (!key) throw new Error('There is no signing key.');
    return key;
  }

  readonly verificationKey: JWTVerifyGetKey = async ({ kid, alg }) => {
    // Another instance may have made the key a moment ago, even after a reload under way began.
    if (!this.#find(kid)) await this.#reloading;
    if (!this.#find(kid)) await this.reload();
    const key = this.#find(kid);
    if (key?.algorithm !== alg) throw new errors.JWKSNoMatchingKey();
    return key.publicKey;
  };

  isPublished(kid: string | undefined): boolean {
    return this.#find(kid) !== undefined;
  }

  reload(): Promise<void> {
    return (this.#reloading ??= this.#read().finally(() => (this.#reloading = undefined)));
  }

  async #read(): Promise<void> {
    const stored = await this.platform.database.acrossTenants.rows<StoredKey>(
      `SELECT id, algorithm, signs_from AS "signsFrom", 
         array_remove(ARRAY[encrypted_jwk, encrypted_alternate_jwk], NULL) AS encrypted
       FROM (${PUBLISHED_KEYS}) published ORDER BY signs_from`,
      [this.platform.config.ACCESS_TOKEN_TTL],
    );
    this.published = await Promise.all(
      stored.map(async (key) => {
        const known = this.#find(key.id);
        const isComplete = known?.privateJwks.length === key.encrypted.length;
        return isComplete ? { ...known, signsFrom: key.signsFrom } : this.#decrypt(key);
      }),
    );
  }

  async #decrypt({ encrypted, ...key }: StoredKey): Promise<SigningKey> {
    const privateJwks = await Promise.all(
      encrypted.map(
        async (jwk) => JSON.parse(await this.platform.vault.decrypt(jwk)) as JsonWebKey,
      ),
    );
    const privateKey = createPrivateKey({ key: { ...privateJwks[0] }, format: 'jwk' });
    return { ...key, privateJwks, privateKey, publicKey: createPublicKey(privateKey) };
  }

  #find(id: string | undefined): SigningKey | undefined {
    return this.published.find((key) => key.id === id);
  }
}
