import { decodeJwt } from 'jose';
import { renderSVG } from 'uqr';
import { ageSignIns } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { dumpDatabase, unique } from '../../support/database.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { beginSignIn, postAsClient, WEB } from '../../support/oauth.ts';
import { useSockets } from '../../support/socket.ts';
import * as team from '../../support/team-operations.ts';
import {
  CHALLENGE,
  codeOf,
  enrol,
  factorsOf,
  givePassword,
  REQUIRE,
  signInWithCode,
} from './operations.ts';

const app = useApp();
const { follow } = useSockets();

const NAME = '{ organization { name } }';
const ENROL = 'Add a second factor';

/** Its owner has `strong`, the API in a sign-in with a second factor. */
async function createTeam() {
  const org = await createOrganization(app, { member: ['member'] });
  const owner = await enrol(org.owner);
  const strong = await (await signInWithCode(app, owner)).organization(org.id);
  return {
    ...org,
    owner,
    strong,
    require: (required = true) => strong.request(REQUIRE, { required }),
  };
}

const stepUp = ({ session: { browser } }) =>
  beginSignIn(app, { browser, parameters: { acr_values: 'mfa' } });
const secretOn = (page) => page.dom.querySelector('code').text.replaceAll(' ', '');

test('a sign-in without a second factor is out at once, of that organization alone', async () => {
  const org = await createTeam();
  const { member } = org;
  const account = await member.session.account();
  const { createOrganization: own } = await account.request(team.CREATE_ORGANIZATION, {
    input: { name: unique() },
  });
  const job = await team.asClient(
    app,
    await team.createClient(org.strong, [org.roleIds.member]),
    org,
  );
  const subscription = await follow(app, member.api);
  const isActive = async ({ token }) =>
    (await postAsClient(app, '/token/introspection', WEB, { token })).body.active;
  expect(await isActive(member.api)).toBe(true);

  expect(await org.require()).toEqual({ setMfaRequired: { requiresMfa: true } });
  for (const api of [member.api, org.owner.api]) {
    expect((await api.refusal(NAME)).code).toBe('MFA_REQUIRED');
    expect((await api.refusal(team.LEAVE)).code).toBe('MFA_REQUIRED');
  }
  expect([(await subscription.ending()).code, subscription.events]).toEqual(['MFA_REQUIRED', []]);
  expect(await member.session.refresh({ organization_id: org.id })).toMatchObject({
    status: 403,
    body: { error: 'access_denied', error_description: expect.stringMatching(/^MFA_REQUIRED: /) },
  });

  expect([await isActive(member.api), await isActive(org.strong)]).toEqual([false, true]);

  for (const api of [org.strong, job, await member.session.organization(own.id)])
    await api.request(NAME);
  const { organizations } = await account.request(
    '{ organizations { nodes { id requiresMfa memberCount } } }',
  );
  expect(organizations.nodes).toEqual(
    expect.arrayContaining([
      { id: org.id, requiresMfa: true, memberCount: null },
      { id: own.id, requiresMfa: false, memberCount: 1 },
    ]),
  );

  await org.require(false);
  await member.api.request(NAME);
});

test('a change is audited once, and leaves open invitations alone', async () => {
  const org = await createTeam();
  await team.invite(org.owner.api, [org.roleIds.member]);
  await org.require();
  await org.require();
  const { organization } = await org.strong.request(
    '{ organization { auditLog(first: 2) { nodes { action changes } } invitations { nodes { status } } } }',
  );
  expect(organization).toMatchObject({
    auditLog: {
      nodes: [
        { action: 'organization.updated', changes: { requiresMfa: true } },
        { action: 'invitation.created' },
      ],
    },
    invitations: { nodes: [{ status: 'PENDING' }] },
  });
});

test('nobody turns it on from a sign-in that it would lock out, but a machine may', async () => {
  const org = await createTeam();
  expect(await org.owner.api.refusal(REQUIRE, { required: true })).toMatchObject({
    code: 'MFA_REQUIRED',
    message: expect.stringContaining('lock you out'),
  });
  await org.member.api.request(NAME);
  const job = await team.asClient(
    app,
    await team.createClient(org.owner.api, [org.roleIds.owner]),
    org,
  );
  await job.request(REQUIRE, { required: true });
});

describe('acr_values=mfa', () => {
  test('leads a user without a factor through enrolment, and back', async () => {
    const org = await createTeam();
    await org.require();
    const { page, redeem } = await stepUp(org.member);
    expect(page.title).toBe(ENROL);
    const secret = secretOn(page);
    const uri = page.dom.querySelector('a[href^=otpauth]').getAttribute('href');
    expect(uri).toContain(`secret=${secret}`);
    expect(page.html).toContain(renderSVG(uri, { border: 4 }));
    const refused = await page.submit({ code: codeOf(secret, 5) });
    expect([refused.problem, secretOn(refused)]).toEqual([
      expect.stringMatching(/^That code is wrong/),
      secret,
    ]);

    // A double click: the browser shows the second answer.
    await refused.submit({ code: codeOf(secret) });
    const codes = await refused.submit({ code: codeOf(secret) });
    const recoveryCode = codes.dom.querySelector('li').text;
    expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain(recoveryCode);
    expect([codes.title, codes.headers.get('cache-control')]).toEqual([
      'Save your recovery codes',
      'no-store',
    ]);
    const session = await redeem(await codes.follow('Continue'));
    await (await session.organization(org.id)).request(NAME);
    expect((await org.member.api.refusal(NAME)).code).toBe('MFA_REQUIRED');
    await signInWithCode(app, org.member, recoveryCode);
  });

  test('asks a user who has one for that alone, and not twice', async () => {
    const user = await enrol(await createUser(app));
    await ageSignIns(app, user, 3600);
    const { page, redeem } = await stepUp(user);
    expect(page.title).toBe(CHALLENGE);
    const { tokens } = await redeem(await page.submit({ code: user.nextCode() }));
    expect(decodeJwt(tokens.id_token).amr).toEqual(['pwd', 'otp', 'mfa']);
    expect((await stepUp(user)).page.leftFor.searchParams.has('code')).toBe(true);
  });

  test('lets no cookie enrol that is older than ten minutes', async () => {
    const user = await createUser(app);
    await ageSignIns(app, user, 601);
    const { page } = await stepUp(user);
    expect([page.title, page.dom.querySelector('#email').getAttribute('value')]).toEqual([
      'Sign in',
      user.email,
    ]);
    expect((await page.submit({ password: user.password })).title).toBe(ENROL);
  });

  test.each([
    [
      'the password has changed',
      async (user) =>
        (await user.session.account()).request(
          `mutation { changePassword(currentPassword: "${user.password}", newPassword: "${unique('password')}") }`,
        ),
    ],
    ['a factor was added elsewhere', enrol],
  ])('adds nothing on a page that was open when %s', async (_when, change) => {
    const user = await createUser(app);
    const { page } = await givePassword(app, user, { parameters: { acr_values: 'mfa' } });
    await change(user);
    const account = await user.session.account();
    const before = await factorsOf(account);
    const answer = await page.submit({ code: codeOf(secretOn(page)) });
    expect(answer.title).toBe(before.length > 0 ? CHALLENGE : 'Sign in');
    expect(await factorsOf(account)).toEqual(before);
  });

  test('adds nothing once the browser has signed out', async () => {
    const user = await createUser(app);
    const { page } = await stepUp(user);
    await page.browser.open(`/oidc/session/end?id_token_hint=${user.session.tokens.id_token}`);
    expect((await page.submit({ code: codeOf(secretOn(page)) })).title).toBe(
      'This page has expired',
    );
    expect(await app.sql('SELECT FROM mfa_factors WHERE user_id = $1', [user.id])).toEqual([]);
  });
});
