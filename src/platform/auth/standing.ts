import type { Db } from '../db/db.ts';
import type { ApiPermission } from './permissions.ts';
import { OF_MACHINES, OF_MEMBERS, OF_SUPPORT_STAFF } from './standing-sql.ts';

/** A user or a machine client, in an organization or outside any. */
export interface Subject {
  type: 'user' | 'machine';
  id: string;
  organizationId?: string;
  /** If given, the user counts only while this sign-in lasts. */
  signInId?: string;
  /** If given, this grant of support access counts, and membership does not. */
  supportAccessId?: string;
  /** Names to look up in the template, for `unknownScopes`. */
  scopes?: readonly string[];
}

/** What the database says about a subject at this moment. */
export interface Standing {
  /** It exists, is not suspended, and its sign-in has not ended. */
  isActive: boolean;
  isOperator: boolean;
  isGlobal: boolean;
  /** As a member, a linked or global client, or under support access. */
  isInOrganization: boolean;
  permissions: string[];
  apiPermissions: ApiPermission[];
  unknownScopes: string[];
}

/**
 * The one piece of code that decides what anyone holds in an organization. The issuer asks it
 * before every token, and the API on every request. Its answers are never cached.
 */
export async function readStandings(
  acrossTenants: Db,
  subjects: readonly Subject[],
): Promise<Standing[]> {
  const standings: Standing[] = [];
  for (const sql of new Set(subjects.map(sqlFor))) {
    const records = subjects.flatMap((subject, position) =>
      sqlFor(subject) === sql ? toRecord(subject, position) : [],
    );
    // Prepared, because planning it takes longer than running it.
    const values = [JSON.stringify(records)];
    const { rows } = await acrossTenants.send({ text: sql, values, isFixed: true });
    for (const row of rows as (Standing & { position: number })[]) standings[row.position] = row;
  }
  return standings;
}

export async function readStanding(acrossTenants: Db, subject: Subject): Promise<Standing> {
  const [standing] = await readStandings(acrossTenants, [subject]);
  if (!standing) throw new Error('The live check gives a row for every subject.');
  return standing;
}

function sqlFor({ type, supportAccessId }: Subject): string {
  if (type === 'machine') return OF_MACHINES;
  return supportAccessId ? OF_SUPPORT_STAFF : OF_MEMBERS;
}

function toRecord(
  { id, organizationId, signInId, supportAccessId, scopes }: Subject,
  position: number,
) {
  return { position, id, organizationId, signInId, supportAccessId, scopes };
}
