import {
  conflict,
  hashSecret,
  unauthenticated,
  type Candidate,
  type Delegate,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { COLUMNS, type StoredDelegate } from './delegate.service.ts';

/** How a user proved who they are. The organization's conditions judge their delegate by it. */
interface Proof extends Pick<Candidate, 'userId' | 'amr'> {
  at: number | null;
  identityId?: string | null;
  confinedTo?: string | null;
  signedInAt?: Date;
}

interface NewDelegate extends Omit<Delegate, 'id'> {
  hint: string;
  secret: string;
  permissions: string[];
  expiresAt?: Date | null;
  holder: { machineClientId: string } | { memberId: string; proof: Proof };
  /** What an outside app's authorization has granted. */
  app?: { id: string; oidcScope: string; resourceScopes: Record<string, string> };
}

/** A password reset comes wholly before this, or ends the delegate too. */
export async function proofOfSignIn({ acrossTenants, caller }: RequestContext): Promise<Proof> {
  // Waiting could deadlock: the account's deletion wants the organization's lock, which we hold.
  const lock = 'SELECT FROM users WHERE id = $1 FOR SHARE SKIP LOCKED';
  if (!(await acrossTenants.firstRow(lock, [caller.id])))
    throw conflict('Your account is being changed just now. Try again.');
  const proof = await acrossTenants.firstRow<Proof>(
    `SELECT user_id AS "userId", amr, extract(epoch FROM authenticated_at)::float8 AS at,
       identity_id AS "identityId", confined_to AS "confinedTo", created_at AS "signedInAt"
     FROM sign_ins WHERE id = $1`,
    [caller.signInId],
  );
  if (!proof) throw unauthenticated('This sign-in has ended.');
  return proof;
}

/** The caller has checked who may have it. The tenant role can write neither table. */
export async function insertDelegate(
  { acrossTenants, organizationId }: OrganizationContext,
  { kind, name, hint, secret, permissions, expiresAt, holder, app }: NewDelegate,
): Promise<StoredDelegate & { signInId: string | null }> {
  const proof = 'proof' in holder ? holder.proof : undefined;
  const [inserted] = await acrossTenants.rows<StoredDelegate & { signInId: string | null }>(
    `WITH delegate AS (
       INSERT INTO tenantry_delegates (
         organization_id, kind, name, hint, secret_hash, permissions, expires_at, app_id,
         machine_client_id, member_id, sign_in_id
       )
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, CASE WHEN $10::uuid IS NOT NULL THEN uuid_v7() END)
       RETURNING *
     ), sign_in AS (
       INSERT INTO sign_ins (
         id, tenantry_delegate_id, ends_at, client_id, oidc_scope, resource_scopes,
         user_id, amr, authenticated_at, identity_id, confined_to, created_at
       )
       SELECT sign_in_id, id, expires_at, (SELECT id FROM clients WHERE id = app_id), $11, $12,
         $13, $14, to_timestamp($15), $16, $17, coalesce($18, now())
       FROM delegate WHERE sign_in_id IS NOT NULL
     )
     SELECT ${COLUMNS}, sign_in_id AS "signInId" FROM delegate`,
    [
      ...[organizationId, kind, name, hint, hashSecret(secret), permissions, expiresAt, app?.id],
      ...('memberId' in holder ? [null, holder.memberId] : [holder.machineClientId, null]),
      ...[app?.oidcScope ?? '', app?.resourceScopes ?? {}],
      ...[proof?.userId, proof?.amr, proof?.at, proof?.identityId, proof?.confinedTo],
      proof?.signedInAt,
    ],
  );
  if (!inserted) throw new Error('An insert returns its row.');
  return inserted;
}
