import { withApp } from '../../src/cli/index.ts';
import { Member } from '../../src/features/members/index.ts';
import { addField, brand, defineTexts, textsIn } from '../../src/platform/index.ts';
import * as listed from '../../src/features/index.ts';
import { defineApp } from '../../src/server/define-app.ts';
import { startApp, useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { beginSignIn } from '../support/oauth.ts';

const choose = (choices) => defineApp({ features: listed, ...choices });

describe('a wrong choice stops the start, by name', () => {
  test.each([
    [{ templateRole: [] }, 'defineApp has no option "templateRole"'],
    [{ brand: { light: { acent: '#000' } } }, 'brand.light has no "acent"'],
    [{ brand: { light: '#000' } }, 'brand.light must be of type object'],
    [
      { texts: { en: { signIn: { intro: 'Hello' } } } },
      'texts.en.signIn.intro must be of type function',
    ],
    [{ languages: ['en', 'tlh'] }, 'There are no texts in "tlh"'],
    [{ languages: [] }, 'Offer at least one language'],
    [{ queryLimits: { cost: NaN } }, 'queryLimits.cost must be a whole number above 0'],
    [{ queryLimits: { costs: 1 } }, 'queryLimits has no "costs"'],
  ])('%j', (choices, message) => expect(() => choose(choices)).toThrow(message));

  test.each(['userId', 'createdAt', 'user'])('an added field that Member has: %s', (name) => {
    expect(() => addField(Member, name)).toThrow(`Member has "${name}" already.`);
  });

  test('a feature that takes the name of a core one', () => {
    expect(() => defineApp({ features: { ...listed, audit: {} } })).toThrow("the core's audit.");
  });
});

test("a project's script that names no app does not open ours", () =>
  expect(withApp(() => Promise.resolve())).rejects.toThrow('Give your app'));

test('the order of the lines in the list changes nothing', () => {
  const reversed = Object.fromEntries(Object.entries(listed).toReversed());
  expect(defineApp({ features: reversed }).features.slice(2, -1)).toEqual(Object.values(listed));
});

describe('with another brand, texts and limits', () => {
  const ofFeature = defineTexts({ hello: `Hello from ${brand.name}`, bye: 'Bye' }, {});
  const app = useApp(() => {
    choose({
      brand: { name: 'A$& <Co>', light: { accent: '#123456' } },
      texts: { en: { signIn: { title: 'Welcome back' } }, fr: { signIn: { submit: 'Entrer' } } },
      languages: ['en', 'fr'],
      queryLimits: { cost: 500 },
    });
    return {};
  });

  const signInPage = async (ui_locales) =>
    (await beginSignIn(app, { parameters: { ui_locales } })).page.html;

  test('pages have them, as text, and a language that is not offered gets the default', async () => {
    expect(await signInPage('de')).toContain('<title>Welcome back · A$&amp; &lt;Co&gt;</title>');
    expect(await signInPage('fr')).toMatch(/lang="fr".*Entrer/s);
    expect(await (await fetch(`${app.url}/assets/logo.svg`)).text()).toContain('#123456');
  });

  test('texts that were loaded before have the new name', () => {
    expect(textsIn({}).notices.passwordChanged.message).toContain('A$& <Co>');
    ofFeature.reword({ fr: { bye: 'Salut' } });
    expect(ofFeature(textsIn({ locale: 'fr' }))).toEqual({
      hello: 'Hello from A$& <Co>',
      bye: 'Salut',
    });
    expect(ofFeature(textsIn({})).bye).toBe('Bye');
  });

  test('the cost limit holds', async () => {
    const { owner } = await createOrganization(app);
    const page = (size) =>
      `{ organization { members(first: ${size}) { nodes { id user { id name email } roles { id } } } } }`;
    await owner.api.request(page(10));
    expect((await owner.api.refusal(page(100))).message).toContain('the most is 500');
  });
});

describe('template roles', () => {
  const auditor = { name: 'Auditor', permissions: ['read:members', 'read:audit'] };
  const app = useApp({
    extraFeatures: [{ templateRoles: [auditor, { name: 'member', permissions: [] }] }],
  });

  async function restartWith(...templateRoles) {
    const env = { DATABASE_URL: app.config.DATABASE_URL };
    await (await startApp({ env, extraFeatures: [{ templateRoles }] })).stop();
  }
  const countEvents = () =>
    app.sql(`SELECT count(*) FROM audit_events WHERE action LIKE 'template%'`);

  test('the demo data adds nothing to a listed role', async () => {
    const sql = `SELECT FROM role_permissions JOIN roles ON id = role_id WHERE built_in = 'member'`;
    expect(await app.sql(sql)).toEqual([]);
  });

  test('starts that race or repeat make the role once, and record nothing more', async () => {
    const clerk = { name: 'clerk', description: ' Files things ', permissions: ['read:members'] };
    await Promise.all([restartWith(auditor, clerk), restartWith(auditor, clerk)]);
    const before = await countEvents();
    await restartWith(auditor, clerk);
    expect(await countEvents()).toEqual(before);
    expect(await app.sql(`SELECT FROM roles WHERE name = 'clerk'`)).toHaveLength(1);
  });

  test('a permission that the code takes away ends for tokens that have it', async () => {
    const { ada } = await createOrganization(app, { ada: ['Auditor'] });
    const members = '{ organization { members { totalCount } } }';
    await ada.api.request(members);
    await restartWith({ name: 'auditor', permissions: ['read:audit'] });
    expect(await ada.api.refusal(members)).toMatchObject({ code: 'FORBIDDEN' });
  });

  test.each([
    [{ name: 'owner', permissions: [] }, /"owner" was refused: The code depends on the owner/],
    [{ name: 'member', permissions: ['read:logs'] }, /"read:logs", which no feature declares/],
  ])('%j stops the start', (role, message) => expect(restartWith(role)).rejects.toThrow(message));
});
