// oidc-provider with nothing around it: its in-memory storage, and ES256 JWTs for one API.

import { generateKeyPairSync } from 'node:crypto';
import Provider from 'oidc-provider';

const { PORT, SECRET } = process.env;
const [resource, scope] = ['urn:bench:api', 'read:members read:projects write:projects'];
const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });

const provider = new Provider(`http://127.0.0.1:${PORT}`, {
  jwks: { keys: [{ ...key, alg: 'ES256' }] },
  clients: [
    {
      client_id: 'web',
      client_secret: SECRET,
      grant_types: ['authorization_code', 'refresh_token', 'client_credentials'],
      redirect_uris: ['http://127.0.0.1/callback'],
      id_token_signed_response_alg: 'ES256',
    },
  ],
  findAccount: (_ctx, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  rotateRefreshToken: false,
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

const grant = new provider.Grant({ accountId: 'user', clientId: 'web' });
grant.addOIDCScope('openid offline_access');
grant.addResourceScope(resource, scope);
const refreshToken = await new provider.RefreshToken({
  accountId: 'user',
  client: await provider.Client.find('web'),
  grantId: await grant.save(),
  scope: `openid offline_access ${scope}`,
  resource,
}).save();

provider.use((ctx, next) =>
  ctx.path === '/readyz' ? (ctx.body = { refreshToken, resource, scope }) : next(),
);
provider.listen(PORT, '127.0.0.1');
