// oidc-provider with nothing around it: storage in memory, and ES256 JWTs for one API.

import { generateKeyPairSync } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import Provider from 'oidc-provider';

const { PORT, SECRET, FAMILIES } = process.env;
const [resource, scope] = ['urn:bench:api', 'read:members read:projects write:projects'];
const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });

// Its own in-memory storage slows down as a family of tokens grows, which would flatter us.
const records = new LRUCache({ max: 100_000 });
const storage = {
  find: async (id) => records.get(id),
  upsert: async (id, payload) => void records.set(id, payload),
  consume: async (id) => void (records.get(id).consumed = Math.floor(Date.now() / 1000)),
};

const provider = new Provider(`http://127.0.0.1:${PORT}`, {
  adapter: () => storage,
  jwks: { keys: [{ ...key, alg: 'ES256' }] },
  clients: [
    {
      client_id: 'web',
      client_secret: SECRET,
      grant_types: ['authorization_code', 'refresh_token', 'client_credentials'],
      redirect_uris: ['http://127.0.0.1/callback'],
      id_token_signed_response_alg: 'ES256',
    },
    {
      client_id: 'spa',
      token_endpoint_auth_method: 'none',
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: ['http://127.0.0.1/callback'],
      id_token_signed_response_alg: 'ES256',
    },
  ],
  findAccount: (_ctx, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  rotateRefreshToken: ({ oidc }) => oidc.client.clientId === 'spa',
  features: {
    clientCredentials: { enabled: true },
    resourceIndicators: {
      getResourceServerInfo: () => ({
        scope,
        accessTokenFormat: 'jwt',
        jwt: { sign: { alg: 'ES256' } },
      }),
    },
  },
});

async function signIn(clientId) {
  const grant = new provider.Grant({ accountId: 'user', clientId });
  grant.addOIDCScope('openid offline_access');
  grant.addResourceScope(resource, scope);
  const token = new provider.RefreshToken({
    accountId: 'user',
    client: await provider.Client.find(clientId),
    grantId: await grant.save(),
    scope: `openid offline_access ${scope}`,
    resource,
  });
  return { refreshToken: await token.save() };
}

const { refreshToken } = await signIn('web');
const families = await Promise.all(Array.from({ length: FAMILIES }, () => signIn('spa')));

provider.use((ctx, next) =>
  ctx.path === '/readyz' ? (ctx.body = { refreshToken, families, resource, scope }) : next(),
);
provider.listen(PORT, '127.0.0.1');
