import { oidcClient, urlProblem, type Platform } from '../../platform/index.ts';
import { addressesOf, type SsoConnection } from './connection.entity.ts';
import { discoveryProblem, fetchFor } from './issuer.ts';
import type { Profile, Protocol } from './protocol.ts';
import { SignOnRefusal } from './refusal.ts';
import { allowsLoopback } from './settings.ts';

const asking = (platform: Platform, connection: SsoConnection) => ({
  redirect_uri: addressesOf(platform, connection).callbackUrl,
  scope: 'openid email profile',
});

async function connect(platform: Platform, { issuer, clientId, encryptedSecret }: SsoConnection) {
  const clientSecret = await platform.vault.decrypt(String(encryptedSecret));
  const client = { issuer, clientId: String(clientId), clientSecret };
  return oidcClient.discover(client, fetchFor(platform)).catch((error: unknown) => {
    throw new Error(`check the issuer: ${discoveryProblem(issuer, error)}`, { cause: error });
  });
}

function explainRefusedSecret(cause: unknown): never {
  const isRefused = oidcClient.reasonOf(cause).includes('invalid_client');
  throw isRefused
    ? new Error('check the client id and the secret, which may have expired', { cause })
    : cause;
}

export const oidc: Protocol = {
  async redirect({ platform, wantsCredential, email }, connection, oauthState) {
    const url = await oidcClient.authorizationUrl(await connect(platform, connection), oauthState, {
      ...asking(platform, connection),
      ...oidcClient.loginHint(email),
      ...(wantsCredential && { prompt: 'login' }),
    });
    const problem = urlProblem(url, allowsLoopback(platform));
    if (problem) throw new Error(`the authorization endpoint ${problem}`);
    return { redirectTo: url };
  },

  async callback({ platform, request, value }, connection, oauthState) {
    if (value('error')) {
      const cause = `the provider answered ${value('error')} ${value('error_description')}`;
      throw new SignOnRefusal(
        value('error') === 'access_denied' ? 'denied' : 'failed',
        cause.slice(0, 500),
      );
    }
    const provider = await connect(platform, connection);
    const tokens = await oidcClient
      .redeemCode(provider, oauthState, asking(platform, connection), request.url)
      .catch(explainRefusedSecret);
    return profileOf(await oidcClient.claimsOf(provider, tokens), connection);
  },
};

export function profileOf(
  { idToken, person }: oidcClient.Claims,
  { acceptsUnverifiedEmail }: SsoConnection,
): Profile {
  const { upn, preferred_username, email_verified } = { ...idToken, ...person };
  // Entra never sends the claim. Where it is false, the user may have typed the address themselves.
  const isVerified: unknown = email_verified;
  if ((isVerified === false || isVerified === 'false') && !acceptsUnverifiedEmail) {
    throw new Error(
      'the provider says that the address is not verified (email_verified): if its users cannot choose their own, set acceptsUnverifiedEmail',
    );
  }
  // Anyone who once had a mailbox there can keep a private Google account under its address.
  if (idToken.iss === 'https://accounts.google.com' && !idToken.hd) {
    throw new Error('the Google account is a private one, outside Google Workspace (hd)');
  }
  return {
    subjects: [idToken.sub],
    addresses: person.email ? [person.email] : [upn, preferred_username].filter(Boolean),
    name: oidcClient.nameOf({ idToken, person }),
    usedSecondFactor: Array.isArray(idToken.amr) && idToken.amr.includes('mfa'),
  };
}
