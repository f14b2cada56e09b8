import * as openid from 'openid-client';
import { Browser } from './browser.ts';

/** openid-client's configuration for one of our clients, found by discovery. */
export function discover(app, { id, secret }) {
  const authentication = secret ? openid.ClientSecretBasic(secret) : openid.None();
  return openid.discovery(new URL(app.config.issuerUrl), id, undefined, authentication, {
    execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
  });
}

/** The code flow, driven by openid-client through the sign-in page. */
export async function codeFlow(app, client, { email, password }, parameters) {
  const config = await discover(app, client);
  const pkceCodeVerifier = openid.randomPKCECodeVerifier();
  const query = new URLSearchParams(parameters);
  query.set('redirect_uri', client.redirectUri);
  query.set('code_challenge', await openid.calculatePKCECodeChallenge(pkceCodeVerifier));
  query.set('code_challenge_method', 'S256');
  const page = await new Browser(app.url).open(openid.buildAuthorizationUrl(config, query));
  const { leftFor } = await page.submit({ email, password });
  return {
    config,
    tokens: await openid.authorizationCodeGrant(config, leftFor, { pkceCodeVerifier }),
  };
}
