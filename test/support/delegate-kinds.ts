import { decodeJwt } from 'jose';
import * as features from '../../src/features/index.ts';
import { connect, createKey, DISCONNECT, exchangeKey, MEMBERS, REVOKE_KEY } from './delegates.ts';
import { accessTokenOf } from './oauth.ts';

const KEYS = {
  feature: 'accessKeys',
  kind: 'key',
  name: 'Script',
  list: 'apiKeys',
  END: REVOKE_KEY,
  ALLOW: `mutation ($allowed: Boolean!) { setPersonalKeysAllowed(allowed: $allowed) { allows: allowsPersonalKeys } }`,
};

async function makeKey(app, member, _organization, permissions = ['read:members']) {
  const key = await createKey(app, member, permissions);
  return { id: key.id, api: key.api, renew: () => exchangeKey(app, key) };
}

/**
 * `make(app, member, organization, permissions)` gives its `id`, its `api`, and `renew`, which asks
 * the issuer for a token.
 */
const KINDS = {
  'a key': { ...KEYS, make: makeKey },
  'a token from a key': {
    ...KEYS,
    async make(app, ...rest) {
      const key = await makeKey(app, ...rest);
      return { ...key, api: app.api(accessTokenOf(await key.renew())) };
    },
  },
  'an outside app': {
    feature: 'outsideApps',
    kind: 'app',
    name: 'Helper',
    list: 'connectedApps',
    END: DISCONNECT,
    ALLOW: `mutation ($allowed: Boolean!) { setAppsAllowed(allowed: $allowed) { allows: allowsApps } }`,
    async make(app, member, { id }, permissions = ['read:members']) {
      const values = Object.fromEntries(permissions.map((name) => [`permission:${name}`, 'on']));
      const session = await connect(app, member, id, { scope: permissions.join(' '), values });
      const { act } = decodeJwt(session.api.token);
      return { id: act.sub, api: session.api, renew: () => session.refresh() };
    },
  },
};

/** Skips the tests if a fork has left that feature out. */
// eslint-disable-next-line no-restricted-syntax -- Jest fails a file that declares no test
export const describeWith = (feature) => (feature in features ? describe : describe.skip);

/** Declares the same tests for each kind of delegate. */
export function describeEachKind(declare) {
  for (const [title, kind] of Object.entries(KINDS))
    describeWith(kind.feature)(title, () => declare(kind));
}

export const permissionsOf = async ({ api }) =>
  (await api.request('{ organization { viewerPermissions } }')).organization.viewerPermissions;

/** `OK` or the code of the refusal, and whether the issuer gives it a new token. */
export async function stateOf({ api, renew }) {
  const { errors } = await api.attempt(MEMBERS);
  return [errors?.[0].extensions.code ?? 'OK', (await renew()).status === 200];
}

export const WORKS = ['OK', true];
export const ENDED = ['UNAUTHENTICATED', false];

export const NOT_FOR_DELEGATES = {
  code: 'FORBIDDEN',
  message: 'An API key or an outside app cannot do this.',
};
