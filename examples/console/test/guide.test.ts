import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { DEMO_OWNER, DEMO_USER } from '../../../test/support/fixtures.ts';
import { seeTexts, useConsole } from './support.ts';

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

describe("the guide's first app", () => {
  const { app, openAs } = useConsole();

  test('signs in, and lists the members of the chosen organization as they change', async () => {
    const { outputFiles } = await build({
      entryPoints: ['examples/console/src/smallest.tsx'],
      bundle: true,
      write: false,
      format: 'esm',
      define: {
        'import.meta.env': JSON.stringify({ VITE_API_URL: app.url, VITE_CLIENT_ID: 'console' }),
      },
    });
    const [{ text: body }] = outputFiles;
    const page = await openAs(DEMO_OWNER, '/', async (page) => {
      await page.route('**/assets/index-*.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body }),
      );
      await page.reload();
    });
    await seeTexts(page.locator('li'), ['Demo Owner', 'Demo User']);
    await page.getByLabel('Organization').selectOption('Organization Three');
    await seeTexts(page.locator('li'), ['Demo Owner', 'Imported User']);
    const members = [{ email: DEMO_USER.email, roles: [] }];
    await app.import({ organizations: [{ slug: 'org-3', name: 'Organization Three', members }] });
    await seeTexts(page.locator('li'), ['Demo Owner', 'Demo User', 'Imported User']);
  });
});
