import * as openid from 'openid-client';
import { unique } from '../support/database.ts';
import { DEMO_STAFF } from '../support/fixtures.ts';
import { BASE_SCOPE, signIn, WEB } from '../support/oauth.ts';
import { codeFlow, discover } from '../support/openid.ts';

// The grants, as openid-client drives them.

export const ACCESS_TOKEN = 'urn:ietf:params:oauth:token-type:access_token';
export const NOT_IN_ORGANIZATION = { status: 403, error: 'access_denied' };
export const ORGANIZATION = '{ organization { id } }';

/** Signs the user in. `refresh` is the refresh grant, so the client must be a confidential one. */
export async function userGrants(app, user, { client = WEB, scope, resources = [] } = {}) {
  const { config, tokens } = await codeFlow(app, client, user, [
    ['scope', scope ?? `${BASE_SCOPE} all_permissions`],
    ...[app.config.graphqlUrl, ...resources].map((resource) => ['resource', resource]),
  ]);
  const refresh = (parameters) =>
    openid.refreshTokenGrant(config, tokens.refresh_token, parameters);
  return { config, tokens, refresh, account: () => refresh({ resource: app.config.graphqlUrl }) };
}

export const machineGrant = async (app, client, parameters = {}) =>
  openid.clientCredentialsGrant(await discover(app, client), parameters);

export const exchange = (config, subject, parameters = {}) =>
  openid.genericGrantRequest(config, 'urn:ietf:params:oauth:grant-type:token-exchange', {
    subject_token: subject.access_token,
    subject_token_type: ACCESS_TOKEN,
    ...parameters,
  });

/** A new client. `fields` are those of the import format. */
export async function importClient(app, fields = {}) {
  const client = { id: unique('client'), secret: unique('secret') };
  await app.import({ clients: [{ ...client, name: 'Client', type: 'machine', ...fields }] });
  return { ...client, redirectUri: fields.redirectUris?.[0] };
}

export const importExchangingApp = (app) =>
  importClient(app, { type: 'web', redirectUris: [WEB.redirectUri], tokenExchange: true });

/** Adds `members` or `clients`, as in the import format, to an organization. */
export const addTo = (app, { id, slug, name }, entries) =>
  app.import({ organizations: [{ id, slug, name, ...entries }] });

export const operatorApi = async (app) => (await signIn(app, DEMO_STAFF)).account();
