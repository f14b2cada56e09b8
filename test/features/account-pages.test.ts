import { parse } from 'node-html-parser';
import { askForReset, newAddress, signUp, visit } from '../support/account-flows.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn } from '../support/oauth.ts';
import { createRole, invite, UPDATE_ORGANIZATION } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail();
const MARKUP = `"'><script>alert(1)</script><img src=x> &amp;`;
const newcomer = () => ({ name: 'Newcomer', email: newAddress(), password: 'a good password' });
const hasInjection = (dom) => dom.querySelector('script, img') !== null;

let org;
beforeAll(async () => {
  org = await createOrganization(app);
});

async function invitationMail(roleId = org.roleIds.member) {
  const email = newAddress();
  await invite(org.owner.api, [roleId], email);
  return mail.next(email);
}

const firstScreen = async (parameters) => (await beginSignIn(app, { parameters })).page;

/** Each opens a form, and gives values that it accepts. */
const FORMS = {
  'sign-in': async () => [await firstScreen({}), org.owner],
  'sign-up': async () => [await firstScreen({ first_screen: 'register' }), newcomer()],
  'forgot-password': async () => [await visit(app, '/forgot-password'), newcomer()],
  invitation: async () => [await visit(app, (await invitationMail()).link), newcomer()],
  async 'reset-password'() {
    const { link } = await askForReset(app, mail, (await createUser(app)).email);
    return [await visit(app, link), newcomer()];
  },
  async 'verify-email'() {
    const user = await signUp(app);
    return [await visit(app, (await mail.next(user.email)).link), user];
  },
};

test.each(Object.entries(FORMS))('%s has a strict CSP and CSRF protection', async (_name, open) => {
  const [page, { name, email, password }] = await open();
  const values = { name, email, password };
  const policy = page.headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|script-src/);

  const elsewhere = await visit(app, '/forgot-password');
  for (const _csrf of [undefined, elsewhere.dom.querySelector('[name=_csrf]').attrs.value]) {
    const refused = await page.submit({ ...values, _csrf });
    expect(refused.status).toBe(403);
    expect(refused.headers.get('content-security-policy')).toBe(policy);
  }
  expect((await page.submit(values)).status).toBeLessThan(400);
});

test('a hint and a refused name stay text in a form', async () => {
  const page = await firstScreen({ first_screen: 'register', login_hint: MARKUP });
  const again = await page.submit({ name: MARKUP, password: 'short' });
  for (const field of ['#name', '#email']) {
    expect(again.dom.querySelector(field).getAttribute('value')).toBe(MARKUP);
  }
  expect([page.dom, again.dom].some(hasInjection)).toBe(false);
});

test.each([
  MARKUP,
  'Ünï 日本語 Bcc: other@example.com',
  '=?utf-8?q?Acme=0D=0ABcc:_other@example.com?=',
])('the name %s stays text in mail headers, mail bodies and pages', async (name) => {
  await org.owner.api.request(UPDATE_ORGANIZATION, { input: { name } });
  const sent = await invitationMail(await createRole(org.owner.api, ['read:members'], name));
  expect(sent.subject).toBe(`Join ${name}`);
  expect(sent.recipients).toHaveLength(1);
  expect(sent.text).toContain(name);

  const page = await visit(app, sent.link);
  const joined = await page.submit(newcomer());
  for (const dom of [parse(sent.html), page.dom, joined.dom]) {
    expect(dom.querySelector('h1').text).toContain(name);
    expect(hasInjection(dom)).toBe(false);
  }
});
