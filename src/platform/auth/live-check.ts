import type { Db } from '../db/db.ts';
import { messageOf, SetupError } from '../errors.ts';
import type { AccessCondition, SupportGrants, Teams } from './access-hooks.ts';
import type { Delegate } from './delegate.ts';
import type { ApiPermission, PermissionDefinition } from './permissions.ts';
import { liveCheckSql, notSuspended } from './live-check-sql.ts';

/** A user or a machine client, in an organization or outside any. */
export interface Subject {
  type: 'user' | 'machine';
  id: string;
  organizationId?: string;
  /** If given, the user counts only while this sign-in lasts. */
  signInId?: string;
  /** If given, this grant of support access counts, and membership does not. */
  supportAccessId?: string;
  /** If given, the subject counts only while this key or app lasts. */
  delegate?: Delegate;
  /** How a machine came by its token, for `hasOutlivedSecret`. */
  credential?: { secretId: string | undefined; issuedAt: number };
  /** The `iat` of the token that claims access to the organization. */
  tokenIssuedAt?: number;
  /** Asks what the roles hold, even while a condition on access is not met. */
  ignoresConditions?: boolean;
}

/** What the database says about a subject at this moment. */
export interface LiveAccess {
  /** It exists, is not suspended, and its sign-in has not ended. */
  isActive: boolean;
  isOperator: boolean;
  isGlobal: boolean;
  /** The one organization that the sign-in reaches, if it rests on that one's identity provider. */
  confinedTo: string | null;
  /** As a member, a linked or global client, or under support access. */
  isInOrganization: boolean;
  isGuest: boolean;
  /** Under support access that views as a member. Roles, teams and shares are then that member's. */
  isReadOnly: boolean;
  /** For a member: the membership's id, and then those of its teams. */
  holderIds: string[];
  permissions: string[];
  apiPermissions: ApiPermission[];
  /** The secret that fetched the token has been replaced, and its overlap is over. */
  hasOutlivedSecret: boolean;
  /** If set, the subject has a place in the organization, but counts as being outside it. */
  unmetCondition?: AccessCondition;
}

interface Parts {
  accessConditions: AccessCondition[];
  supportGrants: SupportGrants[];
  teams?: Teams[];
  permissions?: PermissionDefinition[];
}

type Row = LiveAccess & { position: number; unmet: number | null };

/**
 * The one piece of code that decides what anyone holds in an organization. The issuer asks it
 * before every token, and the API on every request. Its answers are never cached.
 */
export class LiveCheck {
  readonly #conditions: AccessCondition[];
  readonly #notForGuests: string[];
  readonly #sql: ReturnType<typeof liveCheckSql>;

  constructor(parts: Parts) {
    this.#notForGuests = (parts.permissions ?? []).flatMap((it) =>
      it.isNotForGuests ? it.name : [],
    );
    // First, so that nobody is sent to meet another condition in vain.
    this.#conditions = [notSuspended, ...parts.accessConditions];
    this.#sql = liveCheckSql(
      this.#conditions.map(({ sql }) => sql),
      parts.supportGrants,
      parts.teams ?? [],
    );
  }

  readonly readAll = async (db: Db, subjects: readonly Subject[]): Promise<LiveAccess[]> => {
    const liveAccesses: LiveAccess[] = [];
    for (const text of new Set(subjects.map(this.#sqlFor))) {
      const records = subjects.flatMap((subject, position) =>
        this.#sqlFor(subject) === text ? toRecord(subject, position) : [],
      );
      const { rows } = await db.send({ text, values: [JSON.stringify(records)] });
      for (const { position, unmet, ...liveAccess } of rows as Row[]) {
        if (liveAccess.isGuest) {
          liveAccess.permissions = liveAccess.permissions.filter(
            (name) => !this.#notForGuests.includes(name),
          );
        }
        const applies = unmet !== null && !subjects[position]?.ignoresConditions;
        liveAccesses[position] = applies
          ? keptOut(liveAccess, this.#conditions[unmet])
          : liveAccess;
      }
    }
    return liveAccesses;
  };

  async read(db: Db, subject: Subject): Promise<LiveAccess> {
    const [liveAccess] = await this.readAll(db, [subject]);
    if (!liveAccess) throw new Error('The live check gives a row for every subject.');
    return liveAccess;
  }

  /** A mistake in a feature's SQL would fail every request, so it stops the start instead. */
  async assertSqlRuns(db: Db): Promise<void> {
    for (const text of Object.values(this.#sql)) {
      await db.rows(text, ['[]']).catch((error: unknown) => {
        throw new SetupError(`The SQL of a condition on access fails: ${messageOf(error)}`);
      });
    }
  }

  readonly #sqlFor = ({ type, supportAccessId }: Subject): string => {
    if (type === 'machine') return this.#sql.ofMachines;
    return supportAccessId ? this.#sql.ofSupportStaff : this.#sql.ofMembers;
  };
}

function keptOut(liveAccess: LiveAccess, unmetCondition?: AccessCondition): LiveAccess {
  return {
    ...liveAccess,
    isInOrganization: false,
    permissions: [],
    apiPermissions: [],
    unmetCondition,
  };
}

function toRecord(subject: Subject, position: number) {
  return {
    position,
    [subject.type === 'user' ? 'user_id' : 'client_id']: subject.id,
    organization_id: subject.organizationId,
    sign_in_id: subject.signInId,
    support_access_id: subject.supportAccessId,
    delegate_id: subject.delegate?.id,
    delegate_kind: subject.delegate?.kind,
    secret_id: subject.credential?.secretId,
    issued_at: subject.credential?.issuedAt,
    token_issued_at: subject.tokenIssuedAt,
  };
}
