import type { FormattedExecutionResult } from 'graphql';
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

export interface Answer {
  status: number;
  body: string;
}

export interface StoredAnswer extends Answer {
  /** Whoever wants it again must have all of these. */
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
    'not support': actor.supportAccessId === undefined,
  };
  return [
    `client ${actor.clientId}`,
    ...Object.entries(flags).flatMap(([name, holds]) => (holds ? name : [])),
    ...[...access.permissions].map((name) => `permission ${name}`),
    ...access.held.apiPermissions.map(({ resource, name }) => `api ${resource} ${name}`),
  ];
}

export const signInGrantOf = ({ signInId }: Actor) => `sign-in ${signInId}`;

/** One attempt at a mutation that came with an Idempotency-Key. */
export class KeyedRequest implements Idempotency {
  /** Another attempt has the key, so this one runs nothing. */
  isRepeat = false;
  #heartbeat: NodeJS.Timeout | undefined;
  #hasKey = false;
  #hasWritten = false;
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
    const fingerprint = await platform.vault.encrypt(this.fingerprint);
    const hasWritten = await markKey(acrossTenants, this.id, fingerprint);
    this.#hasWritten ||= hasWritten;
    return () => {
      this.#hasKey = true;
      this.#heartbeat ??= setInterval(() => void this.#quietly(keepRunning), HEARTBEAT_MS);
    };
  }

  bindToSignIn(): void {
    this.#grants.add(signInGrantOf(this.actor));
  }

  /** Keeps the answer, if there is one to keep. The caller gets it even if that fails. */
  async finish(answer: Answer | undefined): Promise<void> {
    clearInterval(this.#heartbeat);
    if (!this.#hasKey) return;
    if (answer && !this.#hasWritten && hasOnlyFailed(answer)) return this.#quietly(forgetKey);
    const stored = answer &&
      answer.body.length <= MAX_ANSWER_LENGTH && { ...answer, grants: [...this.#grants] };
    const encrypted = stored ? await this.ctx.platform.vault.encrypt(JSON.stringify(stored)) : null;
    await this.#quietly((db, id) => storeAnswer(db, id, encrypted));
  }

  async #quietly(write: typeof keepRunning): Promise<void> {
    await write(this.ctx.platform.database.acrossTenants, this.id).catch((err: unknown) =>
      this.ctx.request.log.warn({ err }, 'could not update an idempotency key'),
    );
  }
}

/** As when a field only reads before it commits, and its `afterCommit` fails. */
function hasOnlyFailed({ body }: Answer): boolean {
  const { data, errors } = JSON.parse(body) as FormattedExecutionResult;
  return errors !== undefined && Object.values(data ?? {}).every((value) => value === null);
}
