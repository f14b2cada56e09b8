import type { SamlConfig } from '@node-saml/node-saml';
import { callerOf, takeTurn, type Platform } from '../../platform/index.ts';
import { addressesOf, type SsoConnection } from './connection.entity.ts';
import type { Profile, Protocol } from './protocol.ts';
import { takeAnswer } from './saml-answers.ts';
import { explain, explainEncrypted, isBadSignature } from './saml-causes.ts';
import { encryptedAssertionIn, keyFor } from './saml-encryption.ts';
import { encryptionCertificateOf } from './saml-key.ts';
import { assertWithinLimits } from './saml-limits.ts';
import { requestPage } from './saml-post-binding.ts';
import { profileOf } from './saml-profile.ts';
import { attribute, children, type XmlElement } from './xml.ts';

const SKEW_MS = 5 * 60_000;
/** Far less than the day for which a used assertion is remembered. */
const MAX_AGE_MS = 60 * 60_000;
const BEARER = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';

/** Loaded on first use, because most servers have no SAML provider. */
const library = () => import('@node-saml/node-saml');

/** It is the OAuth state, so an answer fits only the browser that has that state. */
const requestIdOf = (state: string) => `_${state}`;

/** For a provider that drops RelayState. It only finds the page: `checkResponse` judges the answer. */
export const stateIn = (SAMLResponse: string) =>
  /\sInResponseTo=["']_([\w.-]{1,200})["']/.exec(decode(SAMLResponse))?.[1];

const decode = (SAMLResponse: string) => Buffer.from(SAMLResponse, 'base64').toString();

async function clientFor(
  platform: Platform,
  connection: SsoConnection,
  state: string,
  more: Partial<SamlConfig> = {},
) {
  const { SAML, ValidateInResponseTo } = await library();
  const { entityId, callbackUrl } = addressesOf(platform, connection);
  const requestId = requestIdOf(state);
  const find = (id: string | null) =>
    Promise.resolve(id === requestId ? new Date().toISOString() : null);
  return new SAML({
    issuer: entityId,
    audience: entityId,
    callbackUrl,
    entryPoint: String(connection.signOnUrl),
    idpIssuer: connection.issuer,
    idpCert: connection.certificates,
    // With neither, the library still demands a signature on one of the two.
    wantAuthnResponseSigned: false,
    wantAssertionsSigned: false,
    acceptedClockSkewMs: SKEW_MS,
    maxAssertionAgeMs: MAX_AGE_MS,
    // The provider chooses both. Entra refuses users without a password if we ask for one.
    identifierFormat: null,
    disableRequestedAuthnContext: true,
    validateInResponseTo: ValidateInResponseTo.always,
    generateUniqueId: () => requestId,
    cacheProvider: { getAsync: find, removeAsync: find, saveAsync: () => Promise.resolve(null) },
    ...more,
  });
}

export const saml: Protocol = {
  async redirect(visit, connection, { state }) {
    const { usesPostBinding, signOnUrl } = connection;
    const client = await clientFor(visit.platform, connection, state, {
      forceAuthn: visit.wantsCredential,
      skipRequestCompression: usesPostBinding,
    });
    if (!usesPostBinding) return { redirectTo: await client.getAuthorizeUrlAsync(state, {}) };
    const fields = (await client.getAuthorizeMessageAsync(state, {})) as Record<string, string>;
    return requestPage(visit, String(signOnUrl), fields);
  },
  callback: ({ platform, value }, connection, { state }) =>
    takeAnswer(platform, connection, { state, ticket: value('ticket') }),
};

/** The library checks signature, issuer, audience, time and request id. Only what was signed is read. */
export async function checkResponse(
  platform: Platform,
  connection: SsoConnection,
  { state, SAMLResponse, ip }: { state: string; SAMLResponse: string; ip: string },
): Promise<{ assertionId: string; profile: Profile }> {
  const xml = decode(SAMLResponse);
  await assertWithinLimits(xml);
  // Anyone can post one, and each step may take a fifth of a second.
  const waitForTurn = () => takeTurn(callerOf(undefined, ip), Infinity);
  await waitForTurn();
  const encrypted = await encryptedAssertionIn(xml).catch(explain);
  const decryptionPvk =
    encrypted && (await keyFor(platform, connection, encrypted).catch(explainEncrypted));
  const { profile } = await withAnyCertificate(connection.certificates, async (idpCert) => {
    const client = await clientFor(platform, connection, state, { idpCert, decryptionPvk });
    await waitForTurn();
    return client.validatePostResponseAsync({ SAMLResponse });
  }).catch(encrypted ? explainEncrypted : explain);
  const [assertion] = children(profile?.getAssertion?.(), 'Assertion');
  const assertionId = attribute(assertion, 'ID');
  if (!assertion || !assertionId) throw new Error('the response has no assertion');

  const { callbackUrl } = addressesOf(platform, connection);
  if (!recipientsOf(assertion).includes(callbackUrl)) {
    throw new Error(`the assertion's recipient is not ${callbackUrl}`);
  }
  return { assertionId, profile: profileOf(assertion) };
}

/** The library would do all its work again for each one, and let no other request in between. */
async function withAnyCertificate<Result>(
  [certificate = '', ...others]: string[],
  validate: (certificate: string) => Promise<Result>,
): Promise<Result> {
  try {
    return await validate(certificate);
  } catch (error) {
    if (others.length === 0 || !isBadSignature(error)) throw error;
    return withAnyCertificate(others, validate);
  }
}

/** SAML profiles section 4.1.4.3: only a bearer confirmation that is still valid counts. */
const recipientsOf = (assertion: XmlElement) =>
  children(assertion, 'Subject', 'SubjectConfirmation')
    .filter((confirmation) => attribute(confirmation, 'Method') === BEARER)
    .flatMap((confirmation) => children(confirmation, 'SubjectConfirmationData'))
    .filter((data) => Date.parse(attribute(data, 'NotOnOrAfter') ?? '') + SKEW_MS > Date.now())
    .map((data) => attribute(data, 'Recipient'));

export async function ourMetadata(platform: Platform, connection: SsoConnection): Promise<string> {
  const { entityId: issuer, callbackUrl } = addressesOf(platform, connection);
  const { generateServiceProviderMetadata } = await library();
  return generateServiceProviderMetadata({
    issuer,
    callbackUrl,
    identifierFormat: null,
    decryptionCert: await encryptionCertificateOf(platform, connection),
    // The library only asks whether there is one.
    decryptionPvk: 'yes',
  });
}
