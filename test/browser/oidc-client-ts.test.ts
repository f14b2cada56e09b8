import { build } from 'esbuild';
import { useApp } from '../support/app.ts';
import { ACCESS_QUERY, expectEachRole, scopesOf, statusWith } from '../support/client-libraries.ts';
import { documentedCode } from '../support/documented-code.ts';
import { eventually } from '../support/eventually.ts';
import { DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { useSite } from '../support/site.ts';
import { useChromium } from './support/chromium.ts';
import { press, seeHeading, submit } from './support/pages.ts';

const PAGE = `<!doctype html>
<link rel="icon" href="data:,">
<h1></h1>
<button onclick="library.signIn()">Enter</button>
<button onclick="library.signOut()">Leave</button>
<script src="/library.js"></script>
<script type="module">
  if (location.pathname === '/callback') await library.finishSignIn();
  const user = await library.userManager.getUser();
  document.querySelector('h1').textContent = user ? 'Hello, ' + user.profile.name : 'Nobody here';
</script>`;

let script;
const app = useApp();
const site = useSite(({ url }) => {
  const [body, type] = url.endsWith('.js') ? [script, 'text/javascript'] : [PAGE, 'text/html'];
  return new Response(body, { headers: { 'content-type': type } });
});
const openPage = useChromium(app, { site });

beforeAll(() => {
  const client = { id: 'browserapp', name: 'Browser app', type: 'spa' };
  const addresses = {
    redirectUris: [`${site.url}/callback`],
    postLogoutRedirectUris: [`${site.url}/`],
  };
  return app.import({ clients: [{ ...client, ...addresses }] });
});

/** Serves the code of docs/tokens.md, less the given lines, and signs in through it. */
async function signIn({ without = [] } = {}) {
  const contents = documentedCode('oidc-client-ts', {
    'http://localhost:4000': app.url,
    'http://localhost:5173': site.url,
    demospa: 'browserapp',
    ...Object.fromEntries(without.map((line) => [line, ''])),
  });
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, globalName: 'library', write: false });
  script = outputFiles[0].text;

  const page = await openPage(site.url);
  await page.clock.install();
  await press(page, 'Enter');
  await submit(page, 'Sign in', { 'Email address': DEMO_USER.email, Password: DEMO_USER.password });
  await seeHeading(page, 'Hello, Demo User');
  return page;
}

const tokenFor = (page, id) => page.evaluate((id) => globalThis.library.organizationToken(id), id);
const currentToken = (page) =>
  page.evaluate(async () => (await globalThis.library.userManager.getUser()).access_token);
const nearExpiry = (page) => page.clock.fastForward((app.config.ACCESS_TOKEN_TTL - 30) * 1000);

/** Asks /graphql from the page, and so across origins. */
function askFromPage(page, token) {
  const init = {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ query: ACCESS_QUERY }),
  };
  return page.evaluate(
    async ([url, init]) => {
      const response = await fetch(url, init);
      return { status: response.status, ...(await response.json()).data?.organization };
    },
    [app.config.graphqlUrl, init],
  );
}

/** Fills with the form and the status of each later request to that endpoint. */
function watch(page, path) {
  const seen = [];
  page.on('response', (response) => {
    if (response.url() !== app.config.issuerUrl + path) return;
    seen.push({ ...response.request().postDataJSON(), status: response.status() });
  });
  return seen;
}

describe('the configuration in docs/tokens.md', () => {
  test('refreshes into each organization with the role there, and only when asked', async () => {
    const page = await signIn();
    const requests = watch(page, '/token');
    await expectEachRole(app, async (id) => {
      await nearExpiry(page);
      const token = await tokenFor(page, id);
      expect(await tokenFor(page, id)).toBe(token);
      expect(await askFromPage(page, token)).toMatchObject({ status: 200, id });
      return token;
    });
    expect(requests.map((it) => it.organization_id)).toEqual([ORG_1, ORG_2, ORG_1, ORG_2]);
  });

  test('revokes an organization token and signs out, with no prompt', async () => {
    const page = await signIn();
    const token = await tokenFor(page, ORG_1);
    const revocations = watch(page, '/token/revocation');

    await press(page, 'Leave');
    await seeHeading(page, 'Nobody here');
    expect(revocations).toMatchObject([
      { token_type_hint: 'access_token', token, status: 200 },
      { token_type_hint: 'refresh_token', status: 200 },
    ]);
    expect(await askFromPage(page, token)).toEqual({ status: 401 });
    await press(page, 'Enter');
    await page.getByLabel('Password', { exact: true }).waitFor();
  });

  test('two tokens fetched at once both work, until revokeTokens', async () => {
    const page = await signIn();
    const tokens = await Promise.all([ORG_1, ORG_2].map((id) => tokenFor(page, id)));
    for (const token of tokens) expect(await statusWith(app, token)).toBe(200);
    await page.evaluate(() => globalThis.library.userManager.revokeTokens());
    for (const token of tokens) expect(await statusWith(app, token)).toBe(401);
  });
});

describe("with the library's defaults", () => {
  test('the hint alone signs out', async () => {
    const page = await signIn({ without: ['revokeTokensOnSignout: true,'] });
    const token = await tokenFor(page, ORG_1);
    await press(page, 'Leave');
    await seeHeading(page, 'Nobody here');
    expect(await statusWith(app, token)).toBe(401);
  });

  test('the echoed scope narrows the next token, and the renewal makes it useless', async () => {
    const without = ["refreshTokenAllowedScope: '',", 'automaticSilentRenew: false,'];
    const page = await signIn({ without });
    expect(scopesOf(await tokenFor(page, ORG_1))).toEqual(['']);
    const asMember = await tokenFor(page, ORG_2);
    await page.goto(site.url); // Empties the example's cache.
    const token = await tokenFor(page, ORG_1);
    expect(scopesOf(token)).toEqual(scopesOf(asMember));

    await nearExpiry(page);
    await eventually(async () => expect(await currentToken(page)).not.toBe(token));
    expect(await statusWith(app, await currentToken(page))).toBe(401);
  });
});
