import { useApp } from '../support/app.ts';

const PUBLIC_URL = 'https://id.example.com';
const REDIRECT_URI = 'https://app.example.com/callback';
const app = useApp({ env: { PUBLIC_URL, TRUST_PROXY: '127.0.0.1,::1' } });

/** Plain HTTP, as from the proxy, with headers that contradict PUBLIC_URL. */
const forwarded = (path) =>
  fetch(app.url + path, {
    headers: { 'x-forwarded-host': 'other.example.com', 'x-forwarded-proto': 'http' },
    redirect: 'manual',
  });

function expectSecureCookies({ headers }) {
  expect(headers.getSetCookie()).not.toEqual([]);
  for (const cookie of headers.getSetCookie()) {
    expect(cookie.toLowerCase().split('; ')).toEqual(
      expect.arrayContaining(['secure', 'httponly']),
    );
  }
}

test('every URL in discovery follows PUBLIC_URL, and browsers are told to keep to TLS', async () => {
  const answer = await forwarded('/oidc/.well-known/openid-configuration');
  const urls = Object.values(await answer.json()).filter((value) => /^https?:/.test(value));
  expect(new Set(urls.map((url) => new URL(url).origin))).toEqual(new Set([PUBLIC_URL]));
  expect(answer.headers.get('strict-transport-security')).toMatch(/^max-age=\d+/);
});

test("the issuer's cookies are secure, and it redirects within PUBLIC_URL", async () => {
  await app.import({
    clients: [{ id: 'shop', name: 'Shop', type: 'spa', redirectUris: [REDIRECT_URI] }],
  });
  const query = new URLSearchParams({
    client_id: 'shop',
    redirect_uri: REDIRECT_URI,
    response_type: 'code',
    scope: 'openid',
    code_challenge: 'a'.repeat(43),
    code_challenge_method: 'S256',
  });
  const answer = await forwarded(`/oidc/auth?${query}`);
  expect(new URL(answer.headers.get('location'), PUBLIC_URL).href).toContain(
    `${PUBLIC_URL}/sign-in/`,
  );
  expectSecureCookies(answer);
});

test("a form's cookie is secure, and bound to the host", async () => {
  const answer = await forwarded('/forgot-password');
  expectSecureCookies(answer);
  expect(answer.headers.get('set-cookie')).toMatch(/^__Host-csrf=/);
});
