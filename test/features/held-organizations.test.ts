import { decodeJwt } from 'jose';
import { askForReset, signUp, visit } from '../support/account-flows.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { requestToken, signIn } from '../support/oauth.ts';
import {
  asClient,
  CREATE_ORGANIZATION,
  createClient,
  DELETE_ACCOUNT,
} from '../support/team-operations.ts';

const { app, mail } = useAppWithMail();

const READ = '{ organization { id } }';
const MINE = `{ organizations { nodes { id } }
  viewer { defaultOrganizationId heldOrganizations { id otherMemberCount machineClientCount } } }`;
const KEEP = 'mutation ($id: ID!) { keepHeldOrganization(id: $id) }';
const password = 'the password of the real owner';

/** A stranger signs up under an address, and creates an organization with a client in it. */
async function squat() {
  const { email, session } = await signUp(app);
  await mail.next(email);
  const input = { name: '<b>Trap</b>', slug: unique('trap') };
  const { id } = (await (await session.account()).request(CREATE_ORGANIZATION, { input }))
    .createOrganization;
  const client = await createClient(await session.organization(id), []);
  async function addOwner() {
    const accomplice = await createUser(app);
    await app.import({
      organizations: [{ ...input, id, members: [{ email: accomplice.email, roles: ['owner'] }] }],
    });
    return accomplice.session.organization(id);
  }
  return { email, id, client, addOwner, machine: await asClient(app, client, { id }) };
}

/** Returns the page that asks about the organizations. */
async function takeOver({ email }) {
  const page = await (
    await visit(app, (await askForReset(app, mail, email)).link)
  ).submit({ password });
  return page.follow('See the organizations');
}
const question = (email) =>
  eventually(() => {
    const found = mail
      .sentTo(email)
      .find(({ subject }) => subject === 'Are these organizations yours?');
    expect(found).toBeDefined();
    return found;
  });
const exists = async (id) =>
  (await app.sql('SELECT FROM organizations WHERE id = $1', [id])).length === 1;

test("after the owner's reset nobody reaches what the stranger made, and other memberships stay", async () => {
  const [trap, given] = [await squat(), await createOrganization(app)];
  const accomplice = await trap.addOwner();
  await app.sql(
    'INSERT INTO members (organization_id, user_id) SELECT $1, id FROM users WHERE email = $2',
    [given.id, trap.email],
  );
  await takeOver(trap);

  for (const api of [trap.machine, accomplice]) {
    expect(await api.refusal(READ)).toMatchObject({ code: 'FORBIDDEN' });
  }
  const grant = { grant_type: 'client_credentials', organization_id: trap.id };
  expect((await requestToken(app, trap.client, grant)).body.error).toBe('access_denied');
  const session = await signIn(app, { email: trap.email, password });
  expect((await session.refresh({ organization_id: trap.id })).body.error).toBe('access_denied');
  expect(decodeJwt(session.tokens.id_token).organizations).toEqual([given.id]);
  expect(await (await session.account()).request(MINE)).toEqual({
    organizations: { nodes: [{ id: given.id }] },
    viewer: {
      defaultOrganizationId: given.id,
      heldOrganizations: [{ id: trap.id, otherMemberCount: 1, machineClientCount: 1 }],
    },
  });
  expect(
    await (await (await createUser(app)).session.account()).refusal(KEEP, { id: trap.id }),
  ).toMatchObject({ code: 'NOT_FOUND' });
});

test.each([
  ['on the page', (_trap, page) => page.submit()],
  [
    'by the mailed link',
    async ({ email }) => (await visit(app, (await question(email)).link)).submit(),
  ],
  [
    'by the API',
    async ({ email, id }) =>
      (await (await signIn(app, { email, password })).account()).request(KEEP, { id }),
  ],
  [
    'by an operator',
    async ({ id }) =>
      (await (await signIn(app, DEMO_STAFF)).account()).request(
        'mutation ($id: ID!) { releaseHeldOrganization(id: $id) }',
        { id },
      ),
  ],
])('kept %s, it is as it was', async (_how, keep) => {
  const trap = await squat();
  const page = await takeOver(trap);
  expect(page.dom.querySelector('strong').text).toBe('<b>Trap</b>');
  await keep(trap, page);
  const owner = await (await signIn(app, { email: trap.email, password })).organization(trap.id);
  for (const api of [owner, trap.machine])
    expect(await api.request(READ)).toEqual({ organization: { id: trap.id } });
});

test('disowned, it is deleted, or left to its other owner', async () => {
  const [alone, shared] = [await squat(), await squat()];
  const accomplice = await shared.addOwner();
  for (const trap of [alone, shared]) {
    expect((await (await takeOver(trap)).submit({ choice: 'disown' })).title).toBe(
      'You have left the organization',
    );
  }
  expect(await exists(alone.id)).toBe(false);
  const { organization } = await accomplice.request('{ organization { members { totalCount } } }');
  expect(organization.members.totalCount).toBe(1);
});

test('the account cannot be deleted before it has answered', async () => {
  const trap = await squat();
  await takeOver(trap);
  const api = await (await signIn(app, { email: trap.email, password })).account();
  expect(await api.refusal(DELETE_ACCOUNT, { password })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('is held for you'),
  });
});

test('if its owner has gone meanwhile, the founder who keeps it owns it', async () => {
  const trap = await squat();
  const page = await takeOver(trap);
  await app.sql('DELETE FROM member_roles WHERE organization_id = $1', [trap.id]);
  await page.submit();
  const api = await (await signIn(app, { email: trap.email, password })).organization(trap.id);
  const { organization } = await api.request('{ organization { viewerPermissions } }');
  expect(organization.viewerPermissions).toContain('delete:organization');
});

test('an import that hands the account over holds it too', async () => {
  const trap = await squat();
  await app.import({ users: [{ email: trap.email, name: 'Real', password, emailVerified: true }] });
  expect(await trap.machine.refusal(READ)).toMatchObject({ code: 'FORBIDDEN' });
  await question(trap.email);
});

test("a verified user's reset holds nothing", async () => {
  const { email, id, machine } = await squat();
  await app.sql('UPDATE users SET email_verified = true WHERE email = $1', [email]);
  await expect(takeOver({ email })).rejects.toThrow(
    'No link "See the organizations" on "Your password is set"',
  );
  expect(await machine.request(READ)).toEqual({ organization: { id } });
});
