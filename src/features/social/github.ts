import type { Configuration } from 'openid-client';
import { z } from 'zod';
import { oidcClient } from '../../platform/index.ts';
import { providerFetch } from './provider-fetch.ts';
import type { Provider } from './provider.ts';
import { socialSettings } from './settings.ts';

// GitHub signs users in by plain OAuth, and its REST API then says who they are.

/** As in the `iss` of its answers (RFC 9207). */
const ISSUER = 'https://github.com/login/oauth';

const user = z.object({ id: z.number(), login: z.string(), name: z.string().nullish() });
const emails = z.array(
  z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }),
);

export const github: Provider = {
  id: 'github',
  scope: 'user:email',
  promptAgain: 'select_account',
  title: () => 'GitHub',
  isConfigured: (platform) => socialSettings.of(platform).SOCIAL_GITHUB_CLIENT_ID !== undefined,

  async connect(platform) {
    const { SOCIAL_GITHUB_CLIENT_ID: id = '', SOCIAL_GITHUB_CLIENT_SECRET: secret } =
      socialSettings.of(platform);
    const client = await oidcClient.openid();
    const server = {
      issuer: ISSUER,
      authorization_endpoint: `${ISSUER}/authorize`,
      token_endpoint: `${ISSUER}/access_token`,
    };
    return Object.assign(new client.Configuration(server, id, secret), {
      timeout: oidcClient.TIMEOUT_SECONDS,
      [client.customFetch]: providerFetch(platform),
    });
  },

  async profile(connection, { access_token: token }) {
    const { id, login, name } = user.parse(await read(connection, token, '/user'));
    const listed = emails.parse(await read(connection, token, '/user/emails?per_page=100'));
    const primary = listed.find((entry) => entry.primary);
    return {
      issuer: ISSUER,
      // Not the login, which can pass to someone else.
      subject: String(id),
      email: primary?.email,
      isEmailProved: primary?.verified === true,
      name: name ?? login,
    };
  },
};

async function read(connection: Configuration, token: string, path: string): Promise<unknown> {
  const url = new URL(path, 'https://api.github.com');
  const headers = new Headers({ accept: 'application/vnd.github+json' });
  const response = await (
    await oidcClient.openid()
  ).fetchProtectedResource(connection, token, url, 'GET', undefined, headers);
  if (!response.ok) throw new Error(`${url.pathname} answered ${response.status}`);
  return response.json();
}
