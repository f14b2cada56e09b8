import { ACCEPT, ACCEPT_BY_ID, newAddress, signUp, visit } from '../support/account-flows.ts';
import { dumpDatabase } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { invite, INVITE, RESEND, REVOKE } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail({ env: { LOG_LEVEL: 'debug' } });
const INVALID = { code: 'INVITATION_INVALID' };
const OWN_INVITATIONS = '{ viewer { emailVerified invitations { id } } }';

let org;
beforeAll(async () => {
  org = await createOrganization(app);
});

async function send(email = newAddress()) {
  const id = await invite(org.owner.api, [org.roleIds.member], email);
  const { link, token } = await mail.next(email);
  return { id, email, link, token };
}

async function invitedUser() {
  const user = await createUser(app);
  return { user, api: await user.session.account(), ...(await send(user.email)) };
}

const inviteRefusal = (email) =>
  org.owner.api.refusal(INVITE, { input: { email, roleIds: [org.roleIds.member] } });

const age = (id, by) =>
  app.sql('UPDATE invitations SET expires_at = expires_at - $2::interval WHERE id = $1', [id, by]);

async function membersAt(email) {
  const { organization } = await org.owner.api.request(
    'query ($email: String) { organization { members(search: $email) { nodes { roles { name } } } } }',
    { email },
  );
  return organization.members.nodes;
}
const ONE_MEMBER = [{ roles: [{ name: 'member' }] }];

describe('the link', () => {
  test('has a secret that is in no answer, log or table', async () => {
    const { link, token } = await send();
    const answer = await org.owner.api.request(`{ organization {
      invitations { nodes { id email organizationName status expiresAt } }
      auditLog { nodes { action changes } }
    } }`);
    const page = await visit(app, link);
    await page.submit({ _csrf: 'refused' });
    const joined = await page.submit({ name: 'Joiner', password: 'a good password' });

    expect(joined.title).toBe(`You have joined ${org.name}`);
    expect(token).toMatch(/^[\w-]{40,}$/);
    const stored = await dumpDatabase(app.config.DATABASE_URL);
    expect(JSON.stringify([answer, app.logs, stored])).not.toContain(token);
  });

  test('works once', async () => {
    const { api, link, token } = await invitedUser();
    await api.request(ACCEPT, { token });
    expect(await api.refusal(ACCEPT, { token })).toMatchObject(INVALID);
    expect((await visit(app, link)).html).toContain('no longer valid');
  });

  test('lasts 7 days', async () => {
    const { api, id, link, token } = await invitedUser();
    await age(id, '167 hours 55 minutes');
    expect((await visit(app, link)).status).toBe(200);
    await age(id, '5 minutes');
    expect(await api.refusal(ACCEPT, { token })).toMatchObject(INVALID);
    expect(await api.refusal(ACCEPT_BY_ID, { id })).toMatchObject(INVALID);
  });

  test.each([
    ['a pending', '0 days'],
    ['an expired', '8 days'],
  ])('is replaced by resending %s invitation', async (_kind, by) => {
    const { api, id, email, token } = await invitedUser();
    await age(id, by);
    await org.owner.api.request(RESEND, { id });
    expect(await api.refusal(ACCEPT, { token })).toMatchObject(INVALID);
    await api.request(ACCEPT, { token: (await mail.next(email)).token });
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });

  test.each([
    ['revoked', ({ id }) => org.owner.api.request(REVOKE, { id })],
    ['declined', ({ api, id }) => api.request(`mutation { declineInvitation(id: "${id}") }`)],
  ])('is dead for good once the invitation is %s', async (_how, close) => {
    const { api, id, token } = await invitedUser();
    await close({ api, id });
    expect(await api.refusal(ACCEPT, { token })).toMatchObject(INVALID);
    expect(await org.owner.api.refusal(RESEND, { id })).toMatchObject(INVALID);
  });

  test('changes nothing when it is opened', async () => {
    const { user, id, email, link } = await invitedUser();
    await fetch(link, { method: 'HEAD' });
    await visit(app, link);
    const page = await user.session.browser.open(link);
    expect(await membersAt(email)).toEqual([]);
    const { viewer } = await (await user.session.account()).request(OWN_INVITATIONS);
    expect(viewer.invitations).toEqual([{ id }]);

    await page.submit();
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });
});

describe('only the invited address can accept', () => {
  test("the page asks for that account's password, whoever is signed in", async () => {
    const { user, email, link } = await invitedUser();
    const page = await org.owner.session.browser.open(link);
    const refused = await page.submit({ email: org.owner.email, password: org.owner.password });
    expect(refused.problem).toMatch(/password is wrong/);
    expect(await membersAt(email)).toEqual([]);
    await refused.submit({ password: user.password });
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });

  test('the page signs a newcomer up under that address, whatever the form says', async () => {
    const { email, link } = await send();
    const page = await visit(app, link);
    await page.submit({ name: 'Joiner', email: newAddress(), password: 'a good password' });
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });

  test('another user can use neither the link nor the id', async () => {
    const { api, id, token } = await invitedUser();
    const other = await org.owner.session.account();
    expect(await other.refusal(ACCEPT, { token })).toMatchObject(INVALID);
    expect(await other.refusal(ACCEPT_BY_ID, { id })).toMatchObject({ code: 'NOT_FOUND' });
    expect(await api.request(ACCEPT_BY_ID, { id })).toEqual({
      acceptInvitationById: { id: org.id },
    });
  });

  test('an unverified account needs the link, which verifies it', async () => {
    const { email, session } = await signUp(app);
    await mail.next(email);
    const { id, token } = await send(email);
    const api = await session.account();
    expect((await api.request(OWN_INVITATIONS)).viewer.invitations).toBeNull();
    expect(await api.refusal(ACCEPT_BY_ID, { id })).toMatchObject({ code: 'FORBIDDEN' });
    await api.request(ACCEPT, { token });
    expect((await api.request(OWN_INVITATIONS)).viewer.emailVerified).toBe(true);
  });
});

describe('races', () => {
  const twenty = (attempt) => Promise.all(Array.from({ length: 20 }, (_, n) => attempt(n)));
  const codesOf = (answers) => answers.flatMap(({ errors }) => errors?.[0].extensions.code ?? []);

  test('twenty parallel accepts make one member', async () => {
    const { api, id, email, token } = await invitedUser();
    const answers = await twenty((n) =>
      n % 2 ? api.attempt(ACCEPT, { token }) : api.attempt(ACCEPT_BY_ID, { id }),
    );
    expect(codesOf(answers)).toEqual(Array(19).fill(INVALID.code));
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });

  test('twenty parallel sign-ups on the page make one member', async () => {
    const { email, link } = await send();
    const page = await visit(app, link);
    const pages = await twenty(() => page.submit({ name: 'Joiner', password: 'a good password' }));
    expect(pages.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(400)]);
    expect(await membersAt(email)).toEqual(ONE_MEMBER);
  });

  test('twenty parallel invitations to one address make one', async () => {
    const input = { email: newAddress(), roleIds: [org.roleIds.member] };
    const answers = await twenty(() => org.owner.api.attempt(INVITE, { input }));
    expect(codesOf(answers)).toEqual(Array(19).fill('CONFLICT'));
  });
});

describe('one pending invitation per address and organization', () => {
  const padded = (email) => `  ${email.toUpperCase()} `;

  test('however the address is written', async () => {
    const email = newAddress();
    await invite(org.owner.api, [org.roleIds.member], padded(email));
    expect((await mail.next(email)).recipients).toEqual([email]);
    expect(await inviteRefusal(email)).toMatchObject({ code: 'CONFLICT', field: 'email' });
    const other = await createOrganization(app);
    await invite(other.owner.api, [other.roleIds.member], email);
  });

  test('an expired one blocks nothing, and cannot be resent beside the new one', async () => {
    const { id, email } = await send();
    await age(id, '8 days');
    await send(email);
    expect(await org.owner.api.refusal(RESEND, { id })).toMatchObject({ code: 'CONFLICT' });
  });

  test('a member cannot be invited', async () => {
    expect(await inviteRefusal(padded(org.owner.email))).toMatchObject({
      code: 'CONFLICT',
      message: 'This address belongs to a member already.',
    });
  });
});
