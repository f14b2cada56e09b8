import { decodeJwt } from 'jose';
import { loadConfig } from '../../../src/config.ts';
import { ACCEPT, invitationStatus, signUp } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { eventually } from '../../support/eventually.ts';
import { holdAccessLock, untilWaitingForLock } from '../../support/locks.ts';
import { MailServer } from '../../support/mail.ts';
import { signIn } from '../../support/oauth.ts';
import {
  createRole,
  DELETE_ACCOUNT,
  invite,
  LEAVE,
  REMOVE_MEMBER,
  setRoles,
} from '../../support/team-operations.ts';
import {
  ADD_DOMAIN,
  addVerifiedDomain,
  eventsOf,
  newDomain,
  REMOVE_DOMAIN,
  rolesOf,
  SET_AUTO_JOIN,
  useDns,
  VERIFY_DOMAIN,
} from './operations.ts';

const dns = useDns();
const mail = new MailServer();
const app = useApp(async () => ({
  env: { DNS_SERVERS: dns.address, SMTP_URL: (await mail.start()).url },
}));
afterAll(() => mail.stop());

let acme, other;
beforeAll(async () => {
  [acme, other] = await Promise.all([
    createOrganization(app, { clerk: ['member'] }),
    createOrganization(app),
  ]);
});

const add = async ({ owner }, name = newDomain()) =>
  (await owner.api.request(ADD_DOMAIN, { name })).addDomain;
const verify = async ({ owner }, { id }) =>
  (await owner.api.request(VERIFY_DOMAIN, { id })).verifyDomain;

describe('adding a domain', () => {
  test.each([
    [' Acme.Example. ', 'acme.example', 'acme.example'],
    ['mail.acme.co.uk', 'mail.acme.co.uk', 'mail.acme.co.uk'],
    ['BÜCHER.test', 'bücher.test', 'xn--bcher-kva.test'],
    ['xn--mller-kva.test', 'müller.test', 'xn--mller-kva.test'],
  ])('takes %j as %s', async (given, name, ascii) => {
    const txtName = `_domain-verification.${ascii}`;
    expect(await add(acme, given)).toMatchObject({ name, txtName, isVerified: false });
  });

  test.each([
    ['gmail.com', /public mail provider/],
    ['Outlook.com.', /public mail provider/],
    ['co.uk', /public suffix/],
    ['github.io', /public suffix/],
    ['com', /public suffix/],
    ['test', /public suffix/],
    ['db.internal', /public DNS/],
    ['127.0.0.1', /public DNS/],
    ['https://acme.test', /must be a domain/],
    ['acme.test/about', /must be a domain/],
    ['pat@acme.test', /must be a domain/],
    ['*.acme.test', /must be a domain/],
    ['acme..test', /must be a domain/],
    [`${'a'.repeat(64)}.test`, /must be a domain/],
  ])('refuses %s', async (name, message) => {
    expect(await acme.owner.api.refusal(ADD_DOMAIN, { name })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'name',
      message: expect.stringMatching(message),
    });
  });

  test('refuses one that the organization has', async () => {
    const { name } = await add(acme);
    const { code } = await acme.owner.api.refusal(ADD_DOMAIN, { name: name.toUpperCase() });
    expect(code).toBe('CONFLICT');
  });
});

describe('verifying a domain', () => {
  test('needs its own value, which may come in several strings beside other records', async () => {
    const domain = await add(acme);
    const unproved = (problem) => ({
      isVerified: false,
      verificationProblem: expect.stringMatching(problem),
    });
    expect(await verify(acme, domain)).toMatchObject(unproved(/There is no TXT record/));

    const theirs = await add(other, domain.name);
    dns.records.set(domain.txtName, [theirs.txtValue, `${domain.txtValue}x`]);
    expect(await verify(acme, domain)).toMatchObject(unproved(/has the value/));

    dns.records.get(domain.txtName).push([domain.txtValue.slice(0, 20), domain.txtValue.slice(20)]);
    expect(await verify(acme, domain)).toMatchObject({
      isVerified: true,
      verificationProblem: null,
    });
    expect(await eventsOf(app, acme, 'domain.verified')).toContainEqual({
      actorType: 'user',
      actorId: acme.owner.id,
      changes: { name: domain.name },
    });
  });

  test('says so when the name server does not answer', async () => {
    const domain = await add(acme);
    dns.silent.add(domain.txtName);
    expect((await verify(acme, domain)).verificationProblem).toMatch(/lookup .* failed/);
  });

  test('succeeds for one of two organizations that try at once, and for the other once that lets go', async () => {
    const name = newDomain();
    const claims = [];
    for (const organization of [acme, other])
      claims.push({ ...organization, ...(await add(organization, name)) });
    dns.records.set(
      claims[0].txtName,
      claims.map(({ txtValue }) => txtValue),
    );
    const answers = await Promise.all(
      claims.map(({ owner, id }) => owner.api.attempt(VERIFY_DOMAIN, { id })),
    );
    const codes = answers.map(({ errors }) => errors?.[0].extensions.code ?? 'OK');
    expect(codes.toSorted()).toEqual(['CONFLICT', 'OK']);

    const [winner, loser] = [claims[codes.indexOf('OK')], claims[codes.indexOf('CONFLICT')]];
    await winner.owner.api.request(REMOVE_DOMAIN, { id: winner.id });
    expect((await verify(loser, loser)).isVerified).toBe(true);
  });

  describe('holds no lock while the name server thinks, and notices', () => {
    async function verifyDespite(change) {
      const organization = await createOrganization(app, { clerk: [] });
      const { owner, clerk, id: organizationId } = organization;
      await setRoles(owner.api, clerk, [await createRole(owner.api, ['manage:security'])]);
      const { id, txtName, txtValue } = await add(organization);
      dns.records.set(txtName, [txtValue]);
      const api = await clerk.session.organization(organizationId);
      dns.meanwhile = () => change(organization, id);
      const { errors } = await api.attempt(VERIFY_DOMAIN, { id });
      expect(await eventsOf(app, organization, 'domain.verified')).toEqual([]);
      return errors?.[0].extensions.code;
    }

    test.each([
      ['a removal', 'NOT_FOUND', ({ owner }, id) => owner.api.request(REMOVE_DOMAIN, { id })],
      [
        'a verification',
        undefined,
        (_organization, id) =>
          app.sql('UPDATE email_domains SET is_verified = true WHERE id = $1', [id]),
      ],
      ['lost access', 'FORBIDDEN', ({ owner, clerk }) => setRoles(owner.api, clerk, [])],
      [
        'roles beyond the caller',
        'FORBIDDEN',
        ({ owner, roleIds }, id) =>
          owner.api.request(SET_AUTO_JOIN, { id, roleIds: [roleIds.admin] }),
      ],
    ])('%s', async (_change, code, change) => {
      expect(await verifyDespite(change)).toBe(code);
    });
  });

  test('DNS_SERVERS is checked at the start', () => {
    expect(() => loadConfig({ DNS_SERVERS: '10.0.0.2:53, [::1]:5353,dns' })).not.toThrow();
    expect(() => loadConfig({ DNS_SERVERS: '10.0.0.2:port' })).toThrow(
      /DNS_SERVERS must be a list/,
    );
  });
});

describe('auto-join', () => {
  let domain;
  const setAutoJoin = ({ id }, roleIds) => acme.owner.api.request(SET_AUTO_JOIN, { id, roleIds });
  const employee = () => createUser(app, { email: domain.address() });
  async function remove(user) {
    const [{ id }] = await app.sql('SELECT id FROM members WHERE user_id = $1', [user.id]);
    await acme.owner.api.request(REMOVE_MEMBER, { memberId: id });
  }
  beforeAll(async () => {
    domain = await addVerifiedDomain(dns, acme.owner.api);
    await setAutoJoin(domain, [acme.roleIds.billing]);
  });

  test('adds a user at their sign-in, in time for its ID token, and the log says how', async () => {
    const user = await employee();
    expect(decodeJwt(user.session.tokens.id_token).organizations).toEqual([acme.id]);
    expect(await rolesOf(acme, user.email)).toEqual(['billing']);
    expect((await eventsOf(app, acme, 'member.added')).at(-1)).toEqual({
      actorType: 'user',
      actorId: user.id,
      changes: { userId: user.id, roleIds: [acme.roleIds.billing], via: 'domain' },
    });
  });

  test('lets users sign in while the organization is busy, and judges them afresh afterwards', async () => {
    const release = await holdAccessLock(app, acme.id);
    let colleagues;
    try {
      // More than the organization's share of the pool.
      colleagues = await Promise.all(Array.from({ length: 7 }, employee));
      for (const { session } of colleagues)
        expect(decodeJwt(session.tokens.id_token).organizations).toEqual([]);
      const [moved, suspended] = colleagues;
      await app.sql(`UPDATE users SET email = 'pat@' || $2 WHERE id = $1`, [moved.id, newDomain()]);
      await app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [suspended.id]);
    } finally {
      await release();
    }
    const jobs = `SELECT FROM graphile_worker.jobs WHERE task_identifier = 'auto_join'`;
    await eventually(async () => expect(await app.sql(jobs)).toEqual([]));
    const members = await app.sql('SELECT user_id FROM members WHERE organization_id = $1', [
      acme.id,
    ]);
    const hasJoined = ({ id }) => members.some(({ user_id }) => user_id === id);
    expect(colleagues.map(hasJoined)).toEqual([false, false, true, true, true, true, true]);
  });

  test('reads the domain again once it has the lock', async () => {
    const own = await addVerifiedDomain(dns, acme.owner.api);
    await setAutoJoin(own, [acme.roleIds.member]);
    const release = await holdAccessLock(app, acme.id);
    const joining = createUser(app, { email: own.address() });
    await untilWaitingForLock(app);
    await app.sql('UPDATE email_domains SET is_verified = false WHERE id = $1', [own.id]);
    await release();
    expect(await rolesOf(acme, (await joining).email)).toBeUndefined();
  });

  test('waits until the address is verified', async () => {
    const { email, session } = await signUp(app, { email: domain.address() });
    expect(await rolesOf(acme, email)).toBeUndefined();
    await (await session.browser.open((await mail.next(email)).link)).submit();
    expect(await rolesOf(acme, email)).toEqual(['billing']);
  });

  test('is not for a subdomain, an unverified domain, or one where it was turned off', async () => {
    const [unverified, off] = [await add(acme), await addVerifiedDomain(dns, acme.owner.api)];
    for (const it of [unverified, off]) await setAutoJoin(it, [acme.roleIds.member]);
    await setAutoJoin(off, []);
    for (const name of [`sub.${domain.name}`, unverified.name, off.name]) {
      expect(
        await rolesOf(acme, (await createUser(app, { email: `pat@${name}` })).email),
      ).toBeUndefined();
    }
  });

  test('leaves the roles of a member alone, and does not bring back one who has left', async () => {
    const user = await employee();
    const [{ id: memberId }] = await app.sql('SELECT id FROM members WHERE user_id = $1', [
      user.id,
    ]);
    await setRoles(acme.owner.api, { memberId }, [acme.roleIds.member]);
    await signIn(app, user);
    expect(await rolesOf(acme, user.email)).toEqual(['member']);

    await (await user.session.organization(acme.id)).request(LEAVE);
    await signIn(app, user);
    expect(await rolesOf(acme, user.email)).toBeUndefined();
  });

  test('does not bring back one who was removed, even with a new account, but an invitation does', async () => {
    const user = await employee();
    await remove(user);
    await signIn(app, user);
    expect(await rolesOf(acme, user.email)).toBeUndefined();

    await (await user.session.account()).request(DELETE_ACCOUNT, { password: user.password });
    await mail.about(user.email, 'Your account was deleted');
    const again = await createUser(app, { email: user.email });
    expect(await rolesOf(acme, user.email)).toBeUndefined();

    await invite(acme.owner.api, [acme.roleIds.member], user.email);
    await (
      await again.session.account()
    ).request(ACCEPT, { token: (await mail.next(user.email)).token });
    expect(await rolesOf(acme, user.email)).toEqual(['member']);
  });

  test('leaves an invitation open, which a removal then revokes', async () => {
    const email = domain.address();
    const id = await invite(acme.owner.api, [acme.roleIds.admin], email);
    const user = await createUser(app, { email });
    expect(await invitationStatus(app, id)).toBe('PENDING');
    await remove(user);
    expect(await invitationStatus(app, id)).toBe('REVOKED');
  });

  test('is no way up: neither choosing, nor dropping, nor switching on roles beyond the caller', async () => {
    const roleId = await createRole(acme.owner.api, ['manage:security']);
    await setRoles(acme.owner.api, acme.clerk, [roleId]);
    const clerk = await acme.clerk.session.organization(acme.id);
    const fresh = await add(acme);
    dns.records.set(fresh.txtName, [fresh.txtValue]);
    const beyond = { code: 'FORBIDDEN', message: expect.stringMatching(/what you do not hold/) };

    const { id } = fresh;
    expect(await clerk.refusal(SET_AUTO_JOIN, { id, roleIds: [acme.roleIds.admin] })).toMatchObject(
      beyond,
    );
    await clerk.request(SET_AUTO_JOIN, { id, roleIds: [roleId] });
    await setAutoJoin(fresh, [acme.roleIds.admin]);
    expect(await clerk.refusal(SET_AUTO_JOIN, { id, roleIds: [] })).toMatchObject(beyond);
    expect(await clerk.refusal(VERIFY_DOMAIN, { id })).toMatchObject(beyond);
  });
});
