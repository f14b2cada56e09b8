import { endGraceJob } from '../../src/features/organizations/purge.service.ts';
import { purgeJob } from '../../src/features/organizations/purge.job.ts';
import { organizationJob } from '../../src/platform/index.ts';
import {
  ACCEPT,
  ageSignIns,
  askForReset,
  newAddress,
  signUp,
  visit,
} from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../support/fixtures.ts';
import { MailServer } from '../support/mail.ts';
import { machine, postAsClient, requestToken, signIn } from '../support/oauth.ts';
import {
  asClient,
  CREATE_ORGANIZATION,
  createClient,
  createSharedClient,
  DELETE_ACCOUNT,
  DELETE_ORGANIZATION,
  invite,
  purge,
  PURGE_ORGANIZATION,
  restore,
  RESTORE_ORGANIZATION,
} from '../support/team-operations.ts';
import { createWidget, withWidgets } from '../support/widgets.ts';

const visited = [];
const visitJob = organizationJob({
  name: 'visit',
  run: async ({ organizationId }) => void visited.push(organizationId),
});
const fork = { jobs: [visitJob], afterOrganizationRestore: [async () => ['Water <the> plants.']] };

const mail = new MailServer();
const app = useApp(async () =>
  withWidgets({ env: { SMTP_URL: (await mail.start()).url }, extraFeatures: [fork] })(),
);
afterAll(() => mail.stop());

const READ = '{ organization { id } }';
const DELETED = '{ viewer { deletedOrganizations { id name slug deletedAt restorableUntil } } }';
const DAY_MS = 86_400_000;

async function createDeleted(members = {}) {
  const organization = await createOrganization(app, members);
  await organization.owner.api.request(DELETE_ORGANIZATION);
  return organization;
}

/** An organization that counts against its owner's quota. */
async function found(owner, on = app) {
  const input = { name: unique('Founded '), slug: unique('founded') };
  const account = on.api((await owner.session.account()).token);
  const { id } = (await account.request(CREATE_ORGANIZATION, { input })).createOrganization;
  return { ...input, id, owner: { ...owner, api: await owner.session.organization(id) } };
}

async function addOwner({ id, slug, name }) {
  const user = await createUser(app);
  const members = [{ email: user.email, roles: ['owner'] }];
  await app.import({ organizations: [{ id, slug, name, members }] });
  return user;
}

const deletedOf = async ({ session }) =>
  (await (await session.account()).request(DELETED)).viewer.deletedOrganizations;
const refusalOf = async ({ session }, mutation, variables) =>
  (await session.account()).refusal(mutation, variables);
const exists = async ({ id }) =>
  (await app.sql('SELECT FROM organizations WHERE id = $1', [id])).length === 1;
const platformLogOf = async ({ id }) => {
  const sql = `SELECT action FROM audit_events WHERE organization_id IS NULL AND target_id = $1 ORDER BY id`;
  return (await app.sql(sql, [id])).map(({ action }) => action);
};
const asOperator = async () => (await signIn(app, DEMO_STAFF)).account();

describe('deleting', () => {
  test('ends all access at once, keeps the rows, and mails each owner', async () => {
    const organization = await createOrganization(app, { ada: ['owner'], bob: ['admin'] });
    const { id, name, slug, owner, ada, bob } = organization;
    const client = await createClient(owner.api, []);
    const job = await asClient(app, client, organization);
    await createWidget(owner.api);

    await owner.api.request(DELETE_ORGANIZATION);

    for (const api of [owner.api, bob.api, job]) {
      expect(await api.refusal(READ)).toMatchObject({ code: 'FORBIDDEN' });
    }
    expect((await ada.session.refresh({ organization_id: id })).status).toBe(403);
    await expect(machine(app, client)).rejects.toThrow('invalid_client');
    expect(await app.sql('SELECT FROM widgets WHERE organization_id = $1', [id])).toHaveLength(1);

    const [deleted] = await deletedOf(ada);
    expect(deleted).toMatchObject({ id, name, slug });
    expect(Date.parse(deleted.restorableUntil) - Date.parse(deleted.deletedAt)).toBe(30 * DAY_MS);
    expect(await deletedOf(bob)).toEqual([]);
    for (const { email } of [owner, ada]) {
      const { text } = await mail.about(email, `“${name}” was deleted`);
      expect(text).toContain(String(new Date(deleted.restorableUntil).getUTCFullYear()));
    }
    expect(mail.sentTo(bob.email)).toEqual([]);
  });

  test('keeps its jobs off until it is restored', async () => {
    const organization = await createDeleted();
    await app.runJob(visitJob, { organizationId: organization.id });
    expect(visited).toEqual([]);
    await restore(organization);
    await app.runJob(visitJob, { organizationId: organization.id });
    expect(visited).toEqual([organization.id]);
  });

  test('an import cannot bring its id back, and says what to do', async () => {
    const { id, slug, name } = await createDeleted();
    await expect(app.import({ organizations: [{ id, slug, name }] })).rejects.toThrow(
      'Restore it or purge it first',
    );
  });

  test('without a grace period it is erased at once', async () => {
    const organization = await createOrganization(app);
    const twin = await app.startTwin({ ORGANIZATION_GRACE_DAYS: '0' });
    await twin.api(organization.owner.api.token).request(DELETE_ORGANIZATION).finally(twin.stop);
    expect(await exists(organization)).toBe(false);
    expect(await platformLogOf(organization)).toEqual([
      'organization.deleted',
      'organization.purged',
    ]);
    await mail.about(organization.owner.email, `“${organization.name}” was erased`);
  });

  test('an address that is not verified gets only so many of these mails', async () => {
    const stranger = await signUp(app);
    const twin = await app.startTwin({ RATE_LIMIT: 'on' });
    try {
      for (let round = 0; round < 12; round += 1) {
        const { owner } = await found(stranger, twin);
        await twin.api(owner.api.token).request(DELETE_ORGANIZATION);
      }
      const waiting = `SELECT FROM graphile_worker.jobs WHERE task_identifier = 'send_mail'`;
      await eventually(async () => expect(await app.sql(waiting)).toEqual([]));
    } finally {
      await twin.stop();
    }
    const notices = mail.sentTo(stranger.email).filter(({ subject }) => /deleted/.test(subject));
    expect(notices).toHaveLength(10);
  });
});

describe('restoring', () => {
  test("brings back its members, clients, log and a fork's rows, and can be done again", async () => {
    const organization = await createOrganization(app, { bob: ['admin'] });
    const { id, slug, name, owner, bob } = organization;
    const client = await createClient(owner.api, [organization.roleIds.admin]);
    await createWidget(owner.api);
    const ALL = `{ organization { slug members { nodes { id roles { id } } } widgets { nodes { id } } } }`;
    const before = await owner.api.request(ALL);

    for (let round = 0; round < 2; round += 1) {
      const { api } = owner;
      await api.request(DELETE_ORGANIZATION);
      expect(await restore(organization)).toEqual({ id, slug });
      expect(await api.refusal(READ)).toMatchObject({ reason: 'STALE_TOKEN' });
      expect(await (await bob.session.organization(id)).request(ALL)).toEqual(before);
      expect(await (await asClient(app, client, organization)).request(ALL)).toEqual(before);
    }

    expect(await deletedOf(owner)).toEqual([]);
    const { html } = await mail.about(owner.email, `“${name}” was restored`);
    expect(html).toContain('Water &lt;the&gt; plants.');
    const log =
      'SELECT action, changes FROM audit_events WHERE organization_id = $1 ORDER BY sequence';
    const events = await app.sql(log, [id]);
    expect(events.map(({ action }) => action)).toContain('widget.created');
    expect(events.at(-1)).toMatchObject({
      action: 'organization.restored',
      changes: { deletedBy: { type: 'user', id: owner.id }, toRedo: ['Water <the> plants.'] },
    });
    expect((await platformLogOf(organization)).slice(0, 2)).toEqual([
      'organization.deleted',
      'organization.reopened',
    ]);
  });

  test('revives no earlier token, here, by introspection or by exchange', async () => {
    const organization = await createOrganization(app, { bob: ['admin'] });
    const { id, owner, bob } = organization;
    const client = await createSharedClient(app, [organization]);
    await app.sql('UPDATE clients SET allows_token_exchange = true WHERE id = $1', [client.id]);
    const [job, forMany] = [await asClient(app, client, organization), await machine(app, client)];
    const account = await bob.session.account();
    const exchange = ({ token }) =>
      requestToken(app, client, {
        grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
        subject_token_type: 'urn:ietf:params:oauth:token-type:access_token',
        subject_token: token,
        organization_id: id,
      });
    const isActive = async ({ token }) =>
      (await postAsClient(app, '/token/introspection', client, { token })).body.active;

    await owner.api.request(DELETE_ORGANIZATION);
    await restore(organization);

    for (const api of [bob.api, job, app.api(forMany.token, { 'organization-id': id })]) {
      expect(await api.refusal(READ)).toMatchObject({ code: 'FORBIDDEN', reason: 'STALE_TOKEN' });
    }
    const fresh = await asClient(app, client, organization);
    expect([await isActive(job), await isActive(fresh)]).toEqual([false, true]);
    const exchanged = await Promise.all(
      [job, forMany, fresh, await machine(app, client)].map(exchange),
    );
    expect(exchanged.map(({ status }) => status)).toEqual([403, 403, 200, 200]);
    // An account token never gave access to it, and still tells a switcher the truth.
    const { organizations } = await account.request(
      '{ organizations { nodes { viewerPermissions } } }',
    );
    expect(organizations.nodes[0].viewerPermissions).toContain('read:members');
  });

  test('revives no invitation', async () => {
    const [organization, guest] = [await createOrganization(app), await createUser(app)];
    await invite(organization.owner.api, [], guest.email);
    const { token } = await mail.next(guest.email);
    await organization.owner.api.request(DELETE_ORGANIZATION);
    await restore(organization);
    expect(await refusalOf(guest, ACCEPT, { token })).toMatchObject({ code: 'INVITATION_INVALID' });
  });

  test('a slug that was taken meanwhile stays taken, and the owner is told in their language', async () => {
    const organization = await createOrganization(app);
    const { id, name, owner } = organization;
    const slug = unique('long').padEnd(63, 'g');
    await app.import({ organizations: [{ id, name, slug }] });
    await app.sql(`UPDATE users SET locale = 'de' WHERE id = $1`, [owner.id]);
    await owner.api.request(DELETE_ORGANIZATION);
    const other = await (await createUser(app)).session.account();
    await other.request(CREATE_ORGANIZATION, { input: { name: 'Other', slug } });

    const restored = await restore(organization);

    expect(restored.slug).toMatch(new RegExp(`^${slug.slice(0, 56)}-[a-z\\d]{6}$`));
    const { text } = await mail.about(owner.email, `„${name}“ wurde wiederhergestellt`);
    expect(text).toContain(`lautet jetzt „${restored.slug}“`);
  });

  test("frees its founder's quota, and needs room in it again, whoever restores it", async () => {
    const founder = await createUser(app);
    await app.sql(
      `INSERT INTO quota_limits (name, user_id, most) VALUES ('organizations', $1, 1)`,
      [founder.id],
    );
    const first = await found(founder);
    const partner = await addOwner(first);
    await first.owner.api.request(DELETE_ORGANIZATION);
    const second = await found(founder);

    expect(await refusalOf(founder, RESTORE_ORGANIZATION, { id: first.id })).toMatchObject({
      code: 'CONFLICT',
      message: 'You can have at most 1 organizations that you created.',
    });
    expect((await refusalOf(partner, RESTORE_ORGANIZATION, { id: first.id })).message).toMatch(
      /^Whoever created it/,
    );

    await second.owner.api.request(DELETE_ORGANIZATION);
    await restore({ id: first.id, owner: partner });
    await expect(found(founder)).rejects.toThrow('at most 1');
  });

  test('is for its owners and operators alone, and so is a purge', async () => {
    const [organization, open] = [
      await createDeleted({ bob: ['admin'] }),
      await createOrganization(app),
    ];
    const { id, name, slug, owner } = organization;
    for (const mutation of [RESTORE_ORGANIZATION, PURGE_ORGANIZATION]) {
      for (const [user, variables] of [
        [organization.bob, { id }],
        [open.owner, { id }],
        [open.owner, { id: open.id }],
      ]) {
        expect(await refusalOf(user, mutation, variables)).toMatchObject({ code: 'NOT_FOUND' });
      }
    }

    const operator = await asOperator();
    const FIND = `query ($search: String) { allDeletedOrganizations(search: $search) { nodes { id name } } }`;
    for (const search of [id, name.toUpperCase(), slug]) {
      expect((await operator.request(FIND, { search })).allDeletedOrganizations.nodes).toEqual([
        { id, name },
      ]);
    }
    await operator.request(RESTORE_ORGANIZATION, { id });
    await (await owner.session.organization(id)).request(DELETE_ORGANIZATION);
    await operator.request(PURGE_ORGANIZATION, { id });
    expect(await exists(organization)).toBe(false);
  });

  test('of two restores and a purge at once, exactly one happens', async () => {
    const organization = await createDeleted({ ada: ['owner'], eve: ['owner'] });
    const { id, owner, ada, eve } = organization;
    const apis = await Promise.all([owner, ada, eve].map(({ session }) => session.account()));
    const answers = await Promise.all(
      [RESTORE_ORGANIZATION, RESTORE_ORGANIZATION, PURGE_ORGANIZATION].map((mutation, index) =>
        apis[index].attempt(mutation, { id }),
      ),
    );
    const codes = answers.map(({ errors }) => errors?.[0].extensions.code);
    expect(codes.toSorted()).toEqual(['NOT_FOUND', 'NOT_FOUND', undefined]);
    expect(await exists(organization)).toBe(codes[2] !== undefined);
  });

  test("a stranger's accomplice cannot restore it with the address's real owner in it", async () => {
    const email = newAddress();
    const stranger = await signUp(app, { email });
    await mail.next(email);
    const [trap, own] = [await found(stranger), await found(stranger)];
    const accomplice = await addOwner(trap);
    for (const { owner, name } of [trap, own]) {
      await owner.api.request(DELETE_ORGANIZATION);
      await mail.about(email, `“${name}” was deleted`);
    }
    const password = 'the password of the real owner';
    await (await visit(app, (await askForReset(app, mail, email)).link)).submit({ password });

    await restore({ id: trap.id, owner: accomplice });

    const session = await signIn(app, { email, password });
    expect((await session.refresh({ organization_id: trap.id })).status).toBe(403);
    expect(await deletedOf({ session })).toMatchObject([{ id: own.id }]);
  });
});

describe('purging', () => {
  test('needs a recent credential, erases everything, and mails every owner', async () => {
    const organization = await createOrganization(app, { ada: ['owner'] });
    const { id, name, owner, ada } = organization;
    await createWidget(owner.api);
    await owner.api.request(DELETE_ORGANIZATION);
    await ageSignIns(app, owner, 3_600);

    expect(await refusalOf(owner, PURGE_ORGANIZATION, { id })).toMatchObject({
      code: 'REAUTHENTICATION_REQUIRED',
    });
    expect(await refusalOf(owner, PURGE_ORGANIZATION, { id, password: 'wrong' })).toMatchObject({
      field: 'password',
    });
    await (
      await owner.session.account()
    ).request(PURGE_ORGANIZATION, { id, password: owner.password });

    expect(await app.sql('SELECT FROM widgets WHERE organization_id = $1', [id])).toEqual([]);
    expect(await platformLogOf(organization)).toEqual([
      'organization.deleted',
      'organization.purged',
    ]);
    for (const { email } of [owner, ada]) await mail.about(email, `“${name}” was erased`);
    expect(await refusalOf(ada, RESTORE_ORGANIZATION, { id })).toMatchObject({ code: 'NOT_FOUND' });
  });

  test('happens by itself once the grace period is over, and not before', async () => {
    const [due, recent] = [await createDeleted(), await createDeleted()];
    await app.sql(
      `UPDATE tenantry_deleted_organizations SET restorable_until = now() - interval '1 second' WHERE organization_id = $1`,
      [due.id],
    );
    expect(await deletedOf(due.owner)).toEqual([]);
    expect(await refusalOf(due.owner, RESTORE_ORGANIZATION, { id: due.id })).toMatchObject({
      code: 'NOT_FOUND',
    });

    await app.runJob(endGraceJob);
    // As left over from an earlier life of the same id.
    await app.runJob(endGraceJob, { id: recent.id });
    await app.runJob(purgeJob, { organizationId: recent.id });

    expect([await exists(due), await exists(recent)]).toEqual([false, true]);
    await mail.about(due.owner.email, `“${due.name}” was erased`);
  });

  test('its owners can delete their accounts, and it goes with the last of them', async () => {
    const organization = await createDeleted({ ada: ['owner'], bob: ['admin'] });
    const leave = async ({ session, password }) =>
      (await session.account()).request(DELETE_ACCOUNT, { password });
    await leave(organization.owner);
    expect(await deletedOf(organization.ada)).toHaveLength(1);
    await leave(organization.ada);
    expect(await exists(organization)).toBe(false);
  });

  test('lets an import use the id again', async () => {
    const organization = await createDeleted();
    const { id, slug, name, owner } = organization;
    await purge(organization);
    await app.import({
      organizations: [{ id, slug, name, members: [{ email: owner.email, roles: ['owner'] }] }],
    });
    expect(await (await owner.session.organization(id)).request(READ)).toEqual({
      organization: { id },
    });
  });
});
