import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { decodeJwt } from 'jose';
import { DEMO_OWNER, DEMO_USER, ORG_1 } from '../../../test/support/fixtures.ts';
import { seeTexts, signIn, useConsole } from './support.ts';

const withoutIndent = (code) => code.replace(/^ +/gm, '');
const blocks = [
  ...readFileSync('docs/frontend.md', 'utf8').matchAll(
    /^```(?:tsx?|yaml|graphql)\n(.*)\n([^]*?)^```$/gm,
  ),
];

test.each(blocks.map(([, label, code]) => [label.replace(/^\S+ /, ''), code]))(
  "the guide's code from %s is the console's",
  (path, code) => {
    expect(withoutIndent(readFileSync(`examples/console/${path}`, 'utf8'))).toContain(
      withoutIndent(code),
    );
  },
);

describe('in a browser', () => {
  const { app, site, open, openAs } = useConsole();

  /** Returns a function that makes a page run this code in place of the console's. */
  async function bundle(input) {
    const { outputFiles } = await build({
      ...input,
      bundle: true,
      write: false,
      format: 'esm',
      conditions: ['tenantry-source'],
      preserveSymlinks: true,
      define: {
        'import.meta.env': JSON.stringify({ VITE_API_URL: app.url, VITE_CLIENT_ID: 'console' }),
      },
    });
    const [{ text: body }] = outputFiles;
    return async (page) => {
      await page.route('**/assets/index-*.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body }),
      );
      await page.reload();
    };
  }

  test("the guide's first app signs in, and lists an organization's members as they change", async () => {
    const runApp = await bundle({ entryPoints: ['examples/console/src/smallest.tsx'] });
    const page = await openAs(DEMO_OWNER, '/', runApp);
    await seeTexts(page.locator('li'), ['Demo Owner', 'Demo User']);
    await page.getByLabel('Organization').selectOption('Organization Three');
    await seeTexts(page.locator('li'), ['Demo Owner', 'Imported User']);
    const members = [{ email: DEMO_USER.email, roles: [] }];
    await app.import({ organizations: [{ slug: 'org-3', name: 'Organization Three', members }] });
    await seeTexts(page.locator('li'), ['Demo Owner', 'Demo User', 'Imported User']);
  });

  test('a session keeps to its own paths and scopes, and gives no token before a sign-in', async () => {
    const addresses = {
      redirectUris: [`${site.url}/app/back`],
      postLogoutRedirectUris: [`${site.url}/app/`],
    };
    await app.import({ clients: [{ id: 'nested', name: 'Nested', type: 'spa', ...addresses }] });
    const contents = `
    import { createBrowserSession } from 'tenantry-client/browser';
    const session = createBrowserSession({
      url: '${app.url}', clientId: 'nested', scopes: ['read:logs'],
      callbackPath: '/app/back', homePath: '/app/',
    });
    const isSignedIn = await session.start();
    const token = await session.getToken('${ORG_1}').catch((error) => error.message);
    const label = isSignedIn ? 'Sign out' : 'Sign in';
    document.body.innerHTML = '<output>' + token + '</output><button>' + label + '</button>';
    document.querySelector('button').onclick = () => isSignedIn ? session.signOut() : session.signIn();`;
    const runApp = await bundle({ stdin: { contents, resolveDir: 'examples/console' } });
    const page = await open('/app/logs');
    await runApp(page);
    await seeTexts(page.locator('output'), ['Nobody is signed in.']);

    await signIn(page, DEMO_OWNER);
    expect(decodeJwt(await page.locator('output').innerText()).scope).toBe('read:logs');
    expect(page.url()).toBe(`${site.url}/app/logs`);
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.waitForURL(`${site.url}/app/`);
  });
});
