import { sweep } from '../../../src/platform/jobs/sweep.ts';
import { ACCEPT_BY_ID, askForReset } from '../../support/account-flows.ts';
import { Browser } from '../../support/browser.ts';
import {
  describeEachKind,
  describeWith,
  ENDED,
  stateOf,
  WORKS,
} from '../../support/delegate-kinds.ts';
import { CREATE_KEY, createKey, exchangeKey, MEMBERS } from '../../support/delegates.ts';
import { createOrganization, DEMO_STAFF } from '../../support/fixtures.ts';
import { holdAccessLock, lockTable, untilWaitingForLock } from '../../support/locks.ts';
import { useAppWithMail } from '../../support/mail.ts';
import { signIn } from '../../support/oauth.ts';
import { useSockets } from '../../support/socket.ts';
import * as team from '../../support/team-operations.ts';

const { app, mail } = useAppWithMail();
const { follow } = useSockets();

const asOperator = async (mutation, { id }) =>
  (await (await signIn(app, DEMO_STAFF)).account()).request(
    `mutation ($id: ID!) { ${mutation}(id: $id) { id } }`,
    { id },
  );
const asAccount = async ({ session }, ...request) => (await session.account()).request(...request);

/** Returns the last step, which sets the password. */
async function beginReset({ email }) {
  const page = await new Browser(app.url).open((await askForReset(app, mail, email)).link);
  return () => page.submit({ password: 'a brand new password' });
}

const rowsOf = ({ id }) =>
  app.sql(
    `SELECT FROM tenantry_delegates WHERE id = $1 UNION ALL SELECT FROM sign_ins WHERE tenantry_delegate_id = $1`,
    [id],
  );

describeEachKind(({ make, kind, name, END, ALLOW }) => {
  async function setUp(permissions = undefined) {
    const acme = await createOrganization(app, { ada: ['admin'] });
    const delegate = await make(app, acme.ada, acme, permissions);
    await delegate.api.request(MEMBERS);
    return { ...acme, delegate };
  }

  test.each([
    ['the prompt', async ({ browser }) => (await browser.open('/oidc/session/end')).submit()],
    [
      'a hint',
      ({ browser, tokens }) => browser.open(`/oidc/session/end?id_token_hint=${tokens.id_token}`),
    ],
  ])('outlasts a sign-out by %s', async (_how, signOut) => {
    const { ada, delegate } = await setUp();
    await signOut(ada.session);
    expect((await ada.api.attempt(MEMBERS)).status).toBe(401);
    expect(await stateOf(delegate)).toEqual(WORKS);
  });

  test('outlasts the sweep that takes the sign-in that made it', async () => {
    const { ada, delegate } = await setUp();
    await app.sql(
      `WITH aged AS (UPDATE sign_ins SET created_at = now() - interval '9 days' WHERE user_id = $1 RETURNING *)
       UPDATE issuer_records SET expires_at = now() - interval '2 days'
       WHERE sign_in_id IN (SELECT id FROM aged WHERE tenantry_delegate_id IS NULL)`,
      [ada.id],
    );
    await sweep(app.platform);
    expect((await ada.api.attempt(MEMBERS)).status).toBe(401);
    expect(await stateOf(delegate)).toEqual(WORKS);
  });

  test.each([
    ['a password reset', async ({ ada }) => (await beginReset(ada))()],
    [
      'a change of password',
      ({ ada }) =>
        asAccount(
          ada,
          'mutation ($old: String!) { changePassword(currentPassword: $old, newPassword: "a newer password") }',
          { old: ada.password },
        ),
    ],
    [
      'a removal, also after joining again',
      async ({ id, owner, ada, roleIds }) => {
        await owner.api.request(team.REMOVE_MEMBER, { memberId: ada.memberId });
        await asAccount(ada, ACCEPT_BY_ID, {
          id: await team.invite(owner.api, [roleIds.admin], ada.email),
        });
        await (await ada.session.organization(id)).request(MEMBERS);
      },
    ],
    ['leaving', ({ ada }) => ada.api.request(team.LEAVE)],
    [
      'a suspension, also once that is lifted',
      async ({ ada }) => {
        await asOperator('suspendUser', ada);
        await asOperator('reinstateUser', ada);
      },
    ],
    [
      "the account's deletion",
      ({ ada }) => asAccount(ada, team.DELETE_ACCOUNT, { password: ada.password }),
    ],
  ])('ends with %s', async (_what, act) => {
    const acme = await setUp();
    await act(acme);
    expect(await stateOf(acme.delegate)).toEqual(ENDED);
    expect(await rowsOf(acme.delegate)).toEqual([]);
  });

  test('ends with a password reset that begins while it is being made', async () => {
    const acme = await createOrganization(app);
    const reset = await beginReset(acme.owner);
    // Its row is written by then, and not yet committed.
    const release = await lockTable(app, 'audit_sequences');
    const making = make(app, acme.owner, acme);
    await untilWaitingForLock(app);
    const racing = Promise.allSettled([making, reset()]);
    await untilWaitingForLock(app, 2).finally(release);
    await racing;
    const events = await app.sql(
      `SELECT target_id AS id FROM audit_events WHERE actor_id = $1 AND changes ->> 'name' = $2`,
      [acme.owner.id, name],
    );
    expect(events).toHaveLength(1);
    expect((await acme.owner.api.attempt(MEMBERS)).status).toBe(401);
    expect(await rowsOf(events[0])).toEqual([]);
  });

  test.each([
    ['restored', team.restore],
    ['purged', team.purge],
  ])("stops at the organization's deletion, and has ended once that is %s", async (_how, act) => {
    const acme = await setUp();
    await acme.owner.api.request(team.DELETE_ORGANIZATION);
    expect(await stateOf(acme.delegate)).toEqual(['FORBIDDEN', false]);
    await act(acme);
    expect(await stateOf(acme.delegate)).toEqual(ENDED);
    expect(await rowsOf(acme.delegate)).toEqual([]);
  });

  test('is refused while its kind is turned off, in that organization alone', async () => {
    const [acme, other] = [await setUp(), await setUp()];
    const allow = async (allowed) =>
      Object.values(await acme.owner.api.request(ALLOW, { allowed }));
    const subscription = await follow(app, acme.delegate.api);
    for (let round = 0; round < 2; round += 1)
      expect(await allow(false)).toEqual([{ allows: false }]);
    expect(await stateOf(acme.delegate)).toEqual(['FORBIDDEN', false]);
    expect((await subscription.ending()).message).toContain('turned off');
    await expect(make(app, acme.ada, acme)).rejects.toThrow('has turned off');
    await acme.ada.api.request(MEMBERS);
    expect(await stateOf(other.delegate)).toEqual(WORKS);

    expect(await allow(true)).toEqual([{ allows: true }]);
    expect(await stateOf(acme.delegate)).toEqual(WORKS);
  });

  test('follows events until it is ended', async () => {
    const { owner, delegate } = await setUp(['read:members', 'read:audit']);
    const subscription = await follow(app, delegate.api);
    const seen = [...(await subscription.until(await team.createRole(owner.api, [])))];
    await owner.api.request(END, { id: delegate.id });
    await team.createRole(owner.api, []);
    expect((await subscription.ending()).code).toBe('UNAUTHENTICATED');
    expect(subscription.events).toEqual(seen);
  });

  test('is named in the audit log beside its member, also after it has ended', async () => {
    const { owner, ada, delegate } = await setUp(['read:members', 'manage:roles']);
    const roleIds = [await team.createRole(delegate.api, []), await team.createRole(ada.api, [])];
    await owner.api.request(END, { id: delegate.id });
    const events = [];
    for (const id of roleIds) {
      const { organization } = await owner.api.request(
        'query ($id: ID) { organization { auditLog(targetId: $id) { nodes { actorId via { id kind name } } } } }',
        { id },
      );
      events.push(...organization.auditLog.nodes);
    }
    expect(events).toEqual([
      { actorId: ada.id, via: { id: delegate.id, kind, name } },
      { actorId: ada.id, via: null },
    ]);
  });

  test("is in its member's personal data, and is not among their sign-ins", async () => {
    const { owner, ada, delegate } = await setUp();
    const dataOf = async (user) =>
      (await asAccount(user, 'mutation { exportPersonalData }')).exportPersonalData;
    const { keysAndApps, signIns } = await dataOf(ada);
    expect(keysAndApps).toMatchObject([{ id: delegate.id, kind, name }]);
    expect(Object.keys(keysAndApps[0]).join()).not.toMatch(/secret|hash/i);
    expect((await dataOf(owner)).keysAndApps).toEqual([]);
    const { viewer } = await asAccount(ada, '{ viewer { signIns { id } } }');
    expect([signIns.length, viewer.signIns.length]).toEqual([1, 1]);
  });
});

describeWith('accessKeys')('keys', () => {
  test("a machine's stays when personal keys are turned off, and stops while it is suspended", async () => {
    const { owner, roleIds } = await createOrganization(app);
    const client = await team.createClient(owner.api, [roleIds.member]);
    await owner.api.request('mutation { setPersonalKeysAllowed(allowed: false) { id } }');
    const key = await createKey(app, owner, ['read:members'], { machineClientId: client.id });
    const delegate = { api: key.api, renew: () => exchangeKey(app, key) };
    expect(await stateOf(delegate)).toEqual(WORKS);
    await asOperator('suspendMachineClient', client);
    expect(await stateOf(delegate)).toEqual(ENDED);
  });

  test("making one does not deadlock with the account's deletion", async () => {
    const { id, ada } = await createOrganization(app, { ada: ['member'] });
    const account = await ada.session.account();
    const release = await holdAccessLock(app, id);
    const making = ada.api.attempt(CREATE_KEY, { input: { name: 'Late', permissions: [] } });
    await untilWaitingForLock(app);
    const deleting = account.attempt(team.DELETE_ACCOUNT, { password: ada.password });
    await untilWaitingForLock(app, 2).finally(release);
    expect((await deleting).errors).toBeUndefined();
    expect((await making).errors).toMatchObject([
      { message: 'Your account is being changed just now. Try again.' },
    ]);
  });
});
