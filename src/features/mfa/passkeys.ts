import type { AuthenticationResponseJSON, RegistrationResponseJSON } from '@simplewebauthn/server';
import { z } from 'zod';
import {
  brand,
  conflict,
  onViolation,
  textsFor,
  type Context,
  type Db,
  type Platform,
  type SignInVisit,
} from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
import { announceFactor, FACTOR_COLUMNS, useUp } from './factor.service.ts';
import type { Factor } from './factor.types.ts';
import { newChallenge, timeOfChallenge } from './passkey-challenges.ts';
import { texts } from './texts.ts';

// WebAuthn's two ceremonies. The library is loaded on first use, because it is slow to load.
const webauthn = () => import('@simplewebauthn/server');

const MAX_PASSKEYS = 20;

export const relyingParty = ({ config }: Platform) => new URL(config.PUBLIC_URL).hostname;

const expected = ({ platform }: SignInVisit) => ({
  expectedOrigin: new URL(platform.config.PUBLIC_URL).origin,
  expectedRPID: relyingParty(platform),
});

const credentialId = z.base64url().max(1400);
const transports = z
  .array(z.string().regex(/^[a-z-]{1,20}$/))
  .max(10)
  .catch([]);

/** What the page's script has posted. The library checks all that this does not. */
function postedCredential(visit: SignInVisit): { id: string } | undefined {
  try {
    return z.looseObject({ id: credentialId }).parse(JSON.parse(visit.value('credential')));
  } catch {
    return undefined;
  }
}

const passkeysOf = (acrossTenants: Db, userId: string) =>
  acrossTenants.rows<{ id: string; transports: string[] }>(
    `SELECT credential_id AS id, transports FROM mfa_factors WHERE user_id = $1 AND type = 'PASSKEY'`,
    [userId],
  );

export async function creationOptions(visit: SignInVisit, userId: string) {
  const db = visit.platform.database.acrossTenants;
  const user = await getUser(db, userId);
  return (await webauthn()).generateRegistrationOptions({
    rpName: brand.name,
    rpID: relyingParty(visit.platform),
    userID: new TextEncoder().encode(user.id),
    userName: user.email,
    userDisplayName: user.name,
    challenge: newChallenge(visit),
    excludeCredentials: await passkeysOf(db, userId),
    // So that each one can be a sign-in of its own.
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
  });
}

/** Stores the posted passkey, and returns what it proves. Nothing, if it is not valid. */
export async function addPasskey(ctx: Context, visit: SignInVisit, userId: string, name: string) {
  const t = texts(textsFor(visit)).passkey;
  const made = await verifyCreation(visit).catch(() => undefined);
  if (!made) return undefined;
  if ((await passkeysOf(ctx.acrossTenants, userId)).length >= MAX_PASSKEYS)
    throw conflict(t.tooMany);
  const { id, publicKey, counter } = made.credential;
  const factor = await ctx.acrossTenants
    .oneRow<Factor>(
      `INSERT INTO mfa_factors (user_id, type, name, credential_id, public_key, sign_count, transports)
       VALUES ($1, 'PASSKEY', $2, $3, $4, $5, $6) RETURNING ${FACTOR_COLUMNS}`,
      [
        userId,
        name,
        id,
        Buffer.from(publicKey),
        counter,
        transports.parse(made.credential.transports),
      ],
    )
    .catch(onViolation('mfa_factors_credential_id_key', () => conflict(t.isKnown)));
  await announceFactor(ctx, userId, factor);
  return amrOf(made);
}

async function verifyCreation(visit: SignInVisit) {
  const response = postedCredential(visit) as RegistrationResponseJSON;
  const { decodeAttestationObject } = await import('@simplewebauthn/server/helpers');
  const attestation = decodeAttestationObject(
    Buffer.from(response.response.attestationObject, 'base64url'),
  );
  // We ask for no certificates. Checking one could make the server fetch the URLs that it names.
  if (
    !['none', 'packed'].includes(attestation.get('fmt')) ||
    attestation.get('attStmt').get('x5c')
  ) {
    return undefined;
  }
  const { registrationInfo } = await (
    await webauthn()
  ).verifyRegistrationResponse({
    ...expected(visit),
    response,
    expectedChallenge: (challenge) => timeOfChallenge(visit, challenge) !== undefined,
  });
  return registrationInfo?.credential.id === response.id ? registrationInfo : undefined;
}

/** Without a user it is their only factor, so the device must ask for their PIN, face or finger. */
export async function requestOptions(visit: SignInVisit, userId?: string) {
  return (await webauthn()).generateAuthenticationOptions({
    rpID: relyingParty(visit.platform),
    challenge: newChallenge(visit),
    allowCredentials: userId ? await passkeysOf(visit.platform.database.acrossTenants, userId) : [],
    userVerification: userId ? 'discouraged' : 'required',
  });
}

/** The stored passkey that the posted answer claims to be from. */
export function findPasskey(acrossTenants: Db, visit: SignInVisit) {
  return acrossTenants.firstRow<{
    factorId: string;
    userId: string;
    id: string;
    publicKey: Buffer<ArrayBuffer>;
    counter: number;
  }>(
    `SELECT id AS "factorId", user_id AS "userId", credential_id AS id, public_key AS "publicKey",
       sign_count::float8 AS counter
     FROM mfa_factors WHERE credential_id = $1`,
    [postedCredential(visit)?.id],
  );
}

/** Uses the posted answer up, and returns what it proves. Nothing, unless it is this user's and valid. */
export async function redeemPasskey(
  { acrossTenants: db }: Context,
  visit: SignInVisit,
  { userId, isAlone }: { userId: string; isAlone: boolean },
) {
  const credential = await findPasskey(db, visit);
  if (credential?.userId !== userId) return undefined;
  let time: number | undefined;
  const outcome = await (
    await webauthn()
  )
    .verifyAuthenticationResponse({
      ...expected(visit),
      response: postedCredential(visit) as AuthenticationResponseJSON,
      credential,
      requireUserVerification: isAlone,
      expectedChallenge: (challenge) => (time = timeOfChallenge(visit, challenge)) !== undefined,
    })
    .catch(() => undefined);
  if (!outcome?.verified || !time || !(await useUp(db, credential.factorId, time)))
    return undefined;
  await db.rows('UPDATE mfa_factors SET sign_count = $2 WHERE id = $1', [
    credential.factorId,
    outcome.authenticationInfo.newCounter,
  ]);
  return amrOf(outcome.authenticationInfo);
}

/** RFC 8176: a key that is synced between devices is not held by hardware alone. */
const amrOf = ({ credentialDeviceType }: { credentialDeviceType: string }) => [
  credentialDeviceType === 'multiDevice' ? 'swk' : 'hwk',
  'mfa',
];
