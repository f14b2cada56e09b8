import { setTimeout as sleep } from 'node:timers/promises';
import type { Access } from '../../auth/access.ts';
import type { Actor } from '../../auth/actor.ts';
import { lock } from '../../db/locks.ts';
import { AppError } from '../../errors.ts';
import type { Idempotency, RequestContext } from '../../graphql/request-context.ts';
import {
  findKey,
  forgetKey,
  HEARTBEAT_MS,
  keepRunning,
  markKey,
  storeAnswer,
} from './stored-keys.ts';

const MAX_ANSWER_LENGTH = 1_000_000;
const RETRY_MS = 250;

type Write = typeof keepRunning;

export interface Answer {
  status: number;
  body: string;
}

export interface StoredRequest {
  fingerprint: string;
  /** Whoever wants the answer again must have all of these. */
  grants: string[];
}

/** All that a caller has going for it, as names. More names never mean less access. */
export function grantsOf(actor: Actor, access: Access): string[] {
  const flags = {
    'in the organization': access.organizationId !== undefined,
    'many organizations': actor.token === 'many-organizations',
    global: access.isGlobal,
    operator: access.isOperator,
    'not confined': access.confinedTo === undefined,
    'not a guest': !access.isGuest,
    'not support': actor.supportAccessId === undefined,
  };
  return [
    actor.delegate ? `delegate ${actor.delegate.id}` : `client ${actor.clientId}`,
    ...Object.entries(flags).flatMap(([name, holds]) => (holds ? name : [])),
    ...[...access.permissions].map((name) => `permission ${name}`),
    ...access.granted.apiPermissions.map(({ resource, name }) => `api ${resource} ${name}`),
  ];
}

export const signInGrantOf = ({ signInId }: Actor) => `sign-in ${signInId}`;

/** One attempt at a mutation that came with an Idempotency-Key. */
export class KeyedRequest implements Idempotency {
  /** Another attempt has the key, so this one runs nothing. */
  isRepeat = false;
  #heartbeat: NodeJS.Timeout | undefined;
  #hasKey = false;
  /** A field has written something, or has succeeded. */
  #hasHadEffect = false;
  readonly #grants = new Set<string>();

  constructor(
    readonly ctx: RequestContext,
    readonly actor: Actor,
    readonly id: string,
    readonly fingerprint: string,
  ) {}

  async claim(): Promise<void> {
    if (this.#hasKey) return;
    const db = this.ctx.acrossTenants;
    // The lock lasts until the mark has committed. The lookup is sent after it, and sees the winner.
    const isTaken = async () =>
      (await Promise.all([lock(db, [`idempotency:${this.id}`]), findKey(db, this.id)]))[1];
    this.isRepeat ||= (await isTaken()) !== undefined;
    if (this.isRepeat)
      throw new AppError('IDEMPOTENT_REPLAY', 'The first answer takes the place of this one.');
  }

  async mark(used: Access[]): Promise<() => void> {
    const { acrossTenants, platform } = this.ctx;
    for (const grant of used.flatMap((it) => grantsOf(this.actor, it))) this.#grants.add(grant);
    const request: StoredRequest = { fingerprint: this.fingerprint, grants: [...this.#grants] };
    const encrypted = await platform.vault.encrypt(JSON.stringify(request));
    const hasWritten = await markKey(acrossTenants, this.id, encrypted);
    this.#hasHadEffect ||= hasWritten;
    return () => {
      this.#hasKey = true;
      this.#heartbeat ??= setInterval(() => void this.#attempt(keepRunning), HEARTBEAT_MS);
    };
  }

  noteSuccess(): void {
    this.#hasHadEffect = true;
  }

  bindToSignIn(): void {
    this.#grants.add(signInGrantOf(this.actor));
  }

  /** Keeps the answer, if there is one to keep. The caller gets it even if that fails. */
  async finish(answer: Answer | undefined): Promise<void> {
    clearInterval(this.#heartbeat);
    if (!this.#hasKey) return;
    const isSmall = answer && answer.body.length <= MAX_ANSWER_LENGTH;
    const encrypted = isSmall
      ? await this.ctx.platform.vault.encrypt(JSON.stringify(answer))
      : null;
    // A field may only read before it commits, and then fail in its `afterCommit`.
    const write: Write = this.#hasHadEffect
      ? (db, id) => storeAnswer(db, id, encrypted)
      : forgetKey;
    if (await this.#attempt(write)) return;
    await sleep(RETRY_MS);
    await this.#attempt(write);
  }

  #attempt(write: Write): Promise<boolean> {
    return write(this.ctx.platform.database.acrossTenants, this.id).then(
      () => true,
      (err: unknown) => {
        this.ctx.request.log.warn({ err }, 'could not update an idempotency key');
        return false;
      },
    );
  }
}
