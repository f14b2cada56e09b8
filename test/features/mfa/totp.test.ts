import { decodeJwt } from 'jose';
import { brand } from '../../../src/brand.ts';
import { ageSignIns, askForReset, signUp, visit } from '../../support/account-flows.ts';
import { APP_SECRET } from '../../support/app.ts';
import { Browser } from '../../support/browser.ts';
import { dumpDatabase, unique } from '../../support/database.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../../support/fixtures.ts';
import { useAppWithMail } from '../../support/mail.ts';
import { beginSignIn, postAsClient, requestToken, signIn } from '../../support/oauth.ts';
import { invite } from '../../support/team-operations.ts';
import {
  CHALLENGE,
  codeOf,
  CONFIRM,
  createEnrolledUser,
  enrol,
  factorsOf,
  givePassword,
  REGENERATE,
  REMOVE,
  signInWithCode,
  START,
  WRONG_CODE,
} from './operations.ts';

const { app, mail } = useAppWithMail();

const isIn = (page) => page.leftFor?.searchParams.has('code') ?? false;
const tryCode = async (user, code, on = app) =>
  (await givePassword(on, user)).page.submit({ code });

/** For a test that counts time steps: the next one must not begin while it runs. */
async function waitForRoomInStep() {
  const left = 30_000 - (Date.now() % 30_000);
  if (left < 4_000) await new Promise((resolve) => setTimeout(resolve, left));
}

describe('enrolment', () => {
  test('changes nothing until a right code confirms it', async () => {
    const user = await createUser(app);
    const account = await user.session.account();
    expect(await account.refusal(CONFIRM, { code: '123456' })).toMatchObject({ code: 'CONFLICT' });
    const { secret, uri } = (await account.request(START)).startTotpEnrollment;
    const label = [brand.name, user.email].map(encodeURIComponent).join(':');
    expect(uri).toMatch(`otpauth://totp/${label}?`);
    expect(new URL(uri).searchParams.get('secret')).toBe(secret);
    expect(await account.refusal(CONFIRM, { code: codeOf(secret, 5) })).toMatchObject({
      fields: [{ field: 'code', reason: 'WRONG_CODE' }],
    });
    expect(isIn((await givePassword(app, user)).page)).toBe(true);

    const { confirmTotpEnrollment: codes } = await account.request(CONFIRM, {
      code: codeOf(secret),
    });
    expect(new Set(codes).size).toBe(10);
    expect(await factorsOf(account)).toMatchObject([{ type: 'TOTP', lastUsedAt: null }]);
    await mail.about(user.email, 'An authenticator app was added');

    const dump = await dumpDatabase(app.config.DATABASE_URL);
    for (const kept of [secret, codes[0], codes[0].replaceAll('-', '')])
      expect(dump).not.toContain(kept);
  });

  test('belongs to one sign-in, for ten minutes', async () => {
    const user = await createUser(app);
    const [account, other] = [
      await user.session.account(),
      await (await signIn(app, user)).account(),
    ];
    const code = codeOf((await account.request(START)).startTotpEnrollment.secret);
    expect((await other.refusal(CONFIRM, { code })).code).toBe('CONFLICT');
    await app.sql(
      `UPDATE mfa_enrollments SET expires_at = expires_at - interval '1 day' WHERE user_id = $1`,
      [user.id],
    );
    expect((await account.refusal(CONFIRM, { code })).code).toBe('CONFLICT');
  });

  test('of a second app replaces the first, and its recovery codes', async () => {
    const first = await createEnrolledUser(app);
    const second = await enrol(first);
    expect(await factorsOf(first.account)).toHaveLength(1);
    expect((await tryCode(first, first.nextCode())).problem).toBe(WRONG_CODE);
    expect((await tryCode(first, first.recoveryCodes[0])).problem).toBe(WRONG_CODE);
    expect(isIn(await tryCode(first, second.nextCode()))).toBe(true);
  });
});

describe('the challenge', () => {
  test('has one field and no script, and its code shows in every token', async () => {
    const { id, owner } = await createOrganization(app);
    const user = await enrol(owner);
    const { page, redeem } = await givePassword(app, user);
    const shown = page.dom.querySelectorAll('input:not([type=hidden])');
    expect([page.title, ...shown.map((input) => input.getAttribute('name'))]).toEqual([
      CHALLENGE,
      'code',
    ]);
    expect(page.html + page.headers.get('content-security-policy')).not.toContain('script');

    const session = await redeem(
      await page.submit({ code: user.nextCode().replace(/.../, ' $& ') }),
    );
    const { body } = await session.refresh({ organization_id: id });
    for (const token of [
      session.tokens.id_token,
      body.id_token,
      body.access_token,
      (await session.account()).token,
    ]) {
      expect(decodeJwt(token).amr).toEqual(['pwd', 'otp', 'mfa']);
    }
    expect((await factorsOf(user.account))[0].lastUsedAt).not.toBeNull();
    expect(isIn((await beginSignIn(app, { browser: session.browser })).page)).toBe(true);
  });

  test('takes a code of one time step either side, once, and none from before it', async () => {
    const user = await createEnrolledUser(app);
    await app.sql('UPDATE mfa_factors SET used_up_to = 0 WHERE user_id = $1', [user.id]);
    const pages = await Promise.all(
      [1, 2, 3].map(async () => (await givePassword(app, user)).page),
    );
    await waitForRoomInStep();
    const passes = async (page, steps) =>
      isIn(await pages[page].submit({ code: codeOf(user.secret, steps) }));
    expect([await passes(0, -2), await passes(0, 2), await passes(0, -1)]).toEqual([
      false,
      false,
      true,
    ]);
    expect([await passes(1, -1), await passes(1, 1)]).toEqual([false, true]);
    expect([await passes(2, 1), await passes(2, 0)]).toEqual([false, false]);
  });

  test('does not take the code that confirmed the enrolment', async () => {
    const user = await createUser(app);
    const account = await user.session.account();
    const code = codeOf((await account.request(START)).startTotpEnrollment.secret);
    await account.request(CONFIRM, { code });
    expect((await tryCode(user, code)).problem).toBe(WRONG_CODE);
  });

  test('takes a recovery code however it is typed, and tells its user', async () => {
    const [user, other] = [await createEnrolledUser(app), await createEnrolledUser(app)];
    const [first, second] = user.recoveryCodes;
    expect(isIn(await tryCode(user, ` ${first.replaceAll('-', ' ').toUpperCase()} `))).toBe(true);
    expect(isIn(await tryCode(user, second.replaceAll('-', '')))).toBe(true);
    expect((await mail.about(user.email, 'A recovery code was used')).text).toMatch(/left: [89]/);
    expect(await user.account.request('{ viewer { recoveryCodesLeft } }')).toEqual({
      viewer: { recoveryCodesLeft: 8 },
    });

    const { page } = await givePassword(app, user);
    for (const code of [
      first,
      other.recoveryCodes[0],
      other.nextCode(),
      '',
      '\0',
      '１'.repeat(6),
      'ü12345',
    ]) {
      expect(await page.submit({ code })).toMatchObject({ status: 400, problem: WRONG_CODE });
    }
  });

  test.each([
    ['an app', (user) => user.nextCode()],
    ['recovery', (user) => user.recoveryCodes[0]],
  ])('lets one of six through that race with a code of %s', async (_kind, codeFor) => {
    const user = await createEnrolledUser(app);
    const begun = await Promise.all(Array.from({ length: 6 }, () => givePassword(app, user)));
    const code = codeFor(user);
    const answers = await Promise.all(begun.map(({ page }) => page.submit({ code })));
    expect(answers.map(({ problem }) => problem).sort()).toEqual([
      ...Array(5).fill(WRONG_CODE),
      undefined,
    ]);
    expect(answers.filter(isIn)).toHaveLength(1);
  });

  test('counts guesses for the account, across browsers and in a burst', async () => {
    const [user, other] = [await createEnrolledUser(app), await createEnrolledUser(app)];
    const limited = await app.startTwin({ RATE_LIMIT: 'on', PUBLIC_URL: undefined });
    try {
      const begun = [await givePassword(limited, user), await givePassword(limited, user)];
      const code = codeOf(user.secret, 9);
      const answers = await Promise.all(
        Array.from({ length: 14 }, (_, at) => begun[at % 2].page.submit({ code })),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([
        ...Array(10).fill(400),
        ...Array(4).fill(429),
      ]);
      expect((await tryCode(user, user.nextCode(), limited)).problem).toContain(
        'Too many wrong codes',
      );
      expect(isIn(await tryCode(other, other.nextCode(), limited))).toBe(true);
    } finally {
      await limited.stop();
    }
  });

  test('can be cancelled, and speaks German', async () => {
    const user = await createEnrolledUser(app);
    const { page } = await givePassword(app, user, { parameters: { ui_locales: 'de' } });
    expect((await page.submit({ code: '0' })).problem).toBe(
      'Der Code ist falsch oder wurde schon benutzt.',
    );
    expect((await page.follow('Abbrechen')).leftFor.searchParams.get('error')).toBe(
      'access_denied',
    );
  });
});

describe('no way round the challenge:', () => {
  test('resuming the request', async () => {
    const { page } = await givePassword(app, await createEnrolledUser(app));
    const resumed = await page.browser.open(`/oidc/auth/${page.url.pathname.split('/')[2]}`);
    expect([resumed.title, resumed.leftFor]).toEqual(['Sign in', undefined]);
  });

  test('a browser that signed in before the enrolment', async () => {
    const user = await createEnrolledUser(app);
    const { browser } = user.session;
    const silent = await beginSignIn(app, { browser, parameters: { prompt: 'none' } });
    expect(silent.page.leftFor.searchParams.get('error')).toBe('interaction_required');
    const offer = await beginSignIn(app, { browser, parameters: { prompt: 'select_account' } });
    expect((await offer.page.submit()).title).toBe(CHALLENGE);

    const { page } = await beginSignIn(app, { browser });
    const forced = await browser.open(page.url.href.replace('/step', ''));
    expect((await forced.submit({ as: user.id })).title).toBe(CHALLENGE);
    const again = await beginSignIn(app, { browser });
    expect(again.page.title).toBe(CHALLENGE);
    const session = await again.redeem(await again.page.submit({ code: user.nextCode() }));
    expect(decodeJwt(session.tokens.id_token).amr).toContain('mfa');
  });

  test('a reset, which also ends a sign-in that is half way', async () => {
    const user = await createEnrolledUser(app);
    const halfWay = await givePassword(app, user);
    const password = unique('new password');
    const done = await (
      await visit(app, (await askForReset(app, mail, user.email)).link)
    ).submit({ password });
    expect((await halfWay.page.submit({ code: user.nextCode() })).title).toBe('Sign in');
    const { page } = await givePassword(app, { ...user, password }, { browser: done.browser });
    expect(page.title).toBe(CHALLENGE);
    expect(isIn(await page.submit({ code: user.nextCode() }))).toBe(true);
  });

  test('an invitation', async () => {
    const [user, { owner, roleIds }] = [
      await createEnrolledUser(app),
      await createOrganization(app),
    ];
    await invite(owner.api, [roleIds.member], user.email);
    const { link } = await mail.next(user.email);
    const waiting = await (await visit(app, link)).submit({ password: user.password });
    expect(waiting.title).toMatch(/^Sign in to join/);
    expect((await beginSignIn(app, { browser: waiting.browser })).page.title).toBe(CHALLENGE);
    const { browser } = await signInWithCode(app, user);
    expect((await (await browser.open(link)).submit()).title).toMatch(/^You have joined/);
  });

  test.each(['a new browser', 'one from before the enrolment'])(
    'the device flow, in %s',
    async (where) => {
      const client = { id: unique('tv') };
      await app.import({ clients: [{ ...client, name: 'TV', type: 'native', deviceFlow: true }] });
      const user = await createEnrolledUser(app);
      const { body: device } = await postAsClient(app, '/device/auth', client, { scope: 'openid' });
      const grant = {
        grant_type: 'urn:ietf:params:oauth:grant-type:device_code',
        device_code: device.device_code,
      };
      const poll = async () => (await requestToken(app, client, grant)).body;

      const browser = where === 'a new browser' ? new Browser(app.url) : user.session.browser;
      let page = await (
        await (await browser.open(device.verification_uri_complete)).submit()
      ).press('Connect');
      if (where === 'a new browser')
        page = await page.submit({ email: user.email, password: user.password });
      expect([page.title, (await poll()).error]).toEqual([CHALLENGE, 'authorization_pending']);
      expect((await page.submit({ code: user.nextCode() })).title).toBe('Your device is connected');
      expect(decodeJwt((await poll()).id_token).amr).toContain('mfa');
    },
  );

  test('the password, in a sign-in from before the enrolment', async () => {
    const plain = await createUser(app);
    const older = await (await signIn(app, plain)).account();
    const pending = (await older.request(START)).startTotpEnrollment;
    const user = await enrol(plain);
    const [{ id }] = await factorsOf(user.account);
    const variables = { id, password: user.password, code: codeOf(pending.secret) };
    const ofAccount = [
      'deleteAccount',
      'requestEmailChange(email: "thief@example.com") { id }',
      `changePassword(currentPassword: "${user.password}", newPassword: "that of a thief")`,
    ].map((field) => `mutation { ${field} }`);
    for (const mutation of [START, CONFIRM, REGENERATE, REMOVE, ...ofAccount]) {
      expect((await older.refusal(mutation, variables)).code).toBe('MFA_REQUIRED');
    }
    await (await (await signInWithCode(app, user)).account()).request(REMOVE, variables);
  });
});

test('an unverified account loses its factors at a reset', async () => {
  const stranger = await enrol(await signUp(app));
  await mail.next(stranger.email);
  const owner = { email: stranger.email, password: unique('new password') };
  await (await visit(app, (await askForReset(app, mail, owner.email)).link)).submit(owner);
  const account = await (await signIn(app, owner)).account();
  expect(await account.request('{ viewer { factors { id } recoveryCodesLeft } }')).toEqual({
    viewer: { factors: [], recoveryCodesLeft: 0 },
  });
  const notice = await mail.about(owner.email, 'An authenticator app was removed');
  expect(notice.text).toContain('before your address was verified');
});

test('new recovery codes end the old ones, and the last factor takes them along', async () => {
  const user = await createEnrolledUser(app);
  const { regenerateRecoveryCodes: codes } = await user.account.request(REGENERATE);
  await mail.about(user.email, 'You have new recovery codes');
  expect((await tryCode(user, user.recoveryCodes[0])).problem).toBe(WRONG_CODE);
  const { browser } = await signInWithCode(app, user, codes[0]);

  const [{ id }] = await factorsOf(user.account);
  const other = await createEnrolledUser(app);
  expect((await other.account.refusal(REMOVE, { id })).code).toBe('NOT_FOUND');
  await user.account.request(REMOVE, { id });
  await mail.about(user.email, 'An authenticator app was removed');
  expect(isIn((await givePassword(app, user)).page)).toBe(true);
  // Its session would still say that it has a second factor.
  expect((await beginSignIn(app, { browser })).page.title).toBe('Sign in');
  expect(await app.sql('SELECT FROM mfa_recovery_codes WHERE user_id = $1', [user.id])).toEqual([]);
  expect((await user.account.refusal(REGENERATE)).code).toBe('CONFLICT');
});

test.each([START, REGENERATE, REMOVE])(
  'needs the password after ten minutes: %s',
  async (mutation) => {
    const user = await createEnrolledUser(app);
    const [{ id }] = await factorsOf(user.account);
    await ageSignIns(app, user, 601);
    expect((await user.account.refusal(mutation, { id })).code).toBe('REAUTHENTICATION_REQUIRED');
    expect((await user.account.refusal(mutation, { id, password: 'wrong' })).field).toBe(
      'password',
    );
    await user.account.request(mutation, { id, password: user.password });
  },
);

test('an operator removes a lost factor, which is audited and mailed, and signs its user out', async () => {
  const LOST = 'mutation ($id: ID!) { removeLostFactor(id: $id) }';
  const user = await createEnrolledUser(app);
  const operator = await (await signIn(app, DEMO_STAFF)).account();
  const { allUsers } = await operator.request(
    `{ allUsers(search: "${user.id}") { nodes { factors { id } } } }`,
  );
  const [{ id }] = allUsers.nodes[0].factors;
  await operator.request(LOST, { id });

  const log = await operator.request(
    '{ viewer { id } platformAuditLog(first: 1) { nodes { action actorId targetId } } }',
  );
  expect(log.platformAuditLog.nodes).toEqual([
    { action: 'user.factor_removed', actorId: log.viewer.id, targetId: user.id },
  ]);
  await mail.about(user.email, 'An authenticator app was removed by our support');
  expect((await user.account.refusal('{ viewer { id } }')).code).toBe('UNAUTHENTICATED');
  expect(isIn((await givePassword(app, user)).page)).toBe(true);

  const self = await enrol(await createUser(app, { operator: true }));
  const [own] = await factorsOf(self.account);
  expect((await self.account.refusal(LOST, own)).message).toContain('Use removeFactor');
  await ageSignIns(app, self, 601);
  expect((await self.account.refusal(LOST, own)).code).toBe('REAUTHENTICATION_REQUIRED');
});

// Last, because the first app cannot read its secrets afterwards.
test('a factor outlives a change of APP_SECRET', async () => {
  const user = await createEnrolledUser(app);
  const next = { APP_SECRET: `another ${APP_SECRET}`, PUBLIC_URL: undefined };
  await (await app.startTwin({ ...next, APP_SECRET_PREVIOUS: APP_SECRET })).stop();
  const changed = await app.startTwin(next);
  try {
    expect(isIn(await tryCode(user, user.nextCode(), changed))).toBe(true);
  } finally {
    await changed.stop();
  }
});
