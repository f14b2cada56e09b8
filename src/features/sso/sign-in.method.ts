import {
  AppError,
  createOAuthState,
  email as emailRule,
  findTexts,
  MINUTE,
  networkOf,
  oidcClient,
  outsideTransaction,
  readerOf,
  SharedLimit,
  takeOAuthState,
  textsFor,
  type MethodVisit,
  type Platform,
  type SignInMethod,
} from '../../platform/index.ts';
import { domainOf } from '../domains/index.ts';
import type { SsoConnection } from './connection.entity.ts';
import { findConnection } from './connection.service.ts';
import { accountFor } from './identity.service.ts';
import { oidc } from './oidc.ts';
import { addressPage, problemPage } from './pages.ts';
import type { Profile } from './protocol.ts';
import { SignOnRefusal } from './refusal.ts';
import { saml } from './saml.ts';
import { recordFailure } from './sign-in-events.ts';
import { texts } from './texts.ts';
import { VOUCHED_MFA } from './vouched-factors.ts';

const PROTOCOLS = { OIDC: oidc, SAML: saml };

/** Anyone can start one. It is generous, because a whole company may share one address. */
const redirects = new SharedLimit({
  of: 'single sign-ons from your network',
  points: 1_500,
  seconds: 5 * MINUTE,
});

export const chargeRedirect = (platform: Platform, ip: string) =>
  redirects.charge(outsideTransaction(platform), networkOf(ip));

export const ssoMethod: SignInMethod = {
  name: 'sso',
  hasVariants: true,
  label: (t) => texts(t).continueWith,
  variantFor: connectionIdFor,

  async show(visit) {
    if (!visit.variant) return addressPage(visit);
    await chargeRedirect(visit.platform, visit.request.ip);
    const connection = await findConnection(visit.platform, visit.variant);
    if (!connection) return problemPage(visit, 'unknown');
    return (visit.value('state') ? callback : redirect)(visit, connection).catch((error: unknown) =>
      refuse(visit, connection, error),
    );
  },

  async submit(visit) {
    const id = !visit.variant && (await connectionIdFor(visit.platform, visit.value('email')));
    if (id) return { redirectTo: `${visit.path}:${id}` };
    throw new AppError('BAD_USER_INPUT', texts(textsFor(visit)).noConnection, { field: 'email' });
  },
};

/** Of several, one that is required comes first, and then one that has worked. */
async function connectionIdFor({ database }: Platform, address: string) {
  const found = await database.acrossTenants.firstRow<{ id: string }>(
    `SELECT c.id FROM email_domains d JOIN sso_connections c USING (organization_id)
     WHERE d.is_verified AND d.name = $1 ORDER BY is_required DESC, last_sign_in_at IS NULL, c.id`,
    [domainOf(emailRule.safeParse(address).data ?? '')],
  );
  return found?.id;
}

function blameProvider(error: unknown): never {
  throw error instanceof SignOnRefusal
    ? error
    : new SignOnRefusal('failed', oidcClient.reasonOf(error));
}

async function redirect(visit: MethodVisit, connection: SsoConnection) {
  // A step up keeps the time of the session's credential, so the provider's own session will do.
  const asking = { ...visit, wantsCredential: visit.wantsCredential && !visit.value('stepUp') };
  const leaving = PROTOCOLS[connection.protocol].redirect(
    asking,
    connection,
    createOAuthState(visit),
  );
  return leaving.catch(blameProvider);
}

async function callback(visit: MethodVisit, connection: SsoConnection) {
  const oauthState = takeOAuthState(visit);
  if (!oauthState) return problemPage(visit, 'expired');
  const protocol = PROTOCOLS[connection.protocol];
  const profile = await protocol.callback(visit, connection, oauthState).catch(blameProvider);
  const locale = findTexts(readerOf(visit.request))?.language;
  return accountFor(visit.platform, connection, profile, locale).then(
    (login) => ({
      ...login,
      confinedTo: connection.organizationId,
      amr: profile.usedSecondFactor || connection.providerEnforcesMfa ? VOUCHED_MFA : ['fed'],
    }),
    (error: unknown) => refuse(visit, connection, error, profile),
  );
}

async function refuse(
  visit: MethodVisit,
  connection: SsoConnection,
  error: unknown,
  profile?: Profile,
) {
  const { problem, message } = asRefusal(error);
  const text = message.replace(/[\p{Cc}\p{Surrogate}]/gu, ' ').trim();
  await recordFailure(visit, connection, { problem, text, profile });
  return problemPage(visit, problem, text);
}

function asRefusal(error: unknown): SignOnRefusal {
  if (error instanceof SignOnRefusal) return error;
  if (!(error instanceof AppError)) throw error;
  if (error.code === 'ORGANIZATION_SUSPENDED') return new SignOnRefusal('suspended', error.message);
  return error.code === 'PLAN_LIMIT'
    ? new SignOnRefusal('full', `${error.code}: ${error.message}`)
    : new SignOnRefusal('failed', error.message);
}
