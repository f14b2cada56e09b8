import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { Field, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { readAudit } from '../../src/features/audit/index.ts';
import { manageBilling } from '../../src/features/organizations/permissions.ts';
import {
  defineEvent,
  recordEvent,
  RequiresOrgScope,
  TenantEntity,
} from '../../src/platform/index.ts';
import { Api } from '../support/api.ts';
import { Browser } from '../support/browser.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { useAppWithMail } from '../support/mail.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import * as team from '../support/team-operations.ts';
import { createOperator } from './operator-fixtures.ts';

@ObjectType()
@Entity('fixture_invoices')
class FixtureInvoice extends TenantEntity {
  /** Not in the schema. */
  @Column('text', { default: 'internal' }) name;
  @RequiresOrgScope(manageBilling) @Field(() => String) @Column('text') title;
}

@Resolver()
class InvoiceResolver {
  @RequiresOrgScope()
  @Query(() => FixtureInvoice, { nullable: true })
  fixtureInvoice() {
    return null;
  }
}

const sentence = { en: '{actor} chased {target}[ for {amount}][ with {person}]' };
const events = Object.fromEntries([
  ...['paid', 'due_date_changed', 'item_added', 'overdue', 'deleted'].map((verb) => [
    verb,
    defineEvent(`fixture_invoice.${verb}`, readAudit),
  ]),
  ['chased', defineEvent('fixture_invoice.chased', readAudit, { sentence })],
]);
const invoices = {
  entities: [FixtureInvoice],
  resolvers: [InvoiceResolver],
  events: Object.values(events),
};

const { app, mail } = useAppWithMail({ extraFeatures: [invoices] });
const { connect } = useSockets();

const FIELDS = 'id action summary targetName ipAddress userAgent';
const LOG = `query ($search: String) { organization { auditLog(first: 100, search: $search) {
  totalCount nodes { ${FIELDS} }
} } }`;
const PLATFORM_LOG = `query ($search: String, $action: String) {
  platformAuditLog(first: 100, search: $search, action: $action) { nodes { ${FIELDS} } }
}`;

const log = async (api, search) => (await api.request(LOG, { search })).organization.auditLog.nodes;
const latest = async (api) => (await log(api))[0];
const summaries = async (api, search) => (await log(api, search)).map((it) => it.summary);
const sending = ({ token }, headers) => new Api(`${app.url}/graphql`, token, headers);
const named = ({ name, email }) => `${name} (${email})`;
const remove = (api, { memberId }) => api.request(team.REMOVE_MEMBER, { memberId });
const asAccount = async ({ session }, query, variables) =>
  (await session.account()).request(query, variables);
const rename = (user, name) =>
  asAccount(user, 'mutation ($name: String) { updateProfile(input: { name: $name }) { id } }', {
    name,
  });
async function changeAddress(user, email) {
  const change = `mutation ($email: String!, $password: String) {
    requestEmailChange(email: $email, password: $password) { id }
  }`;
  await asAccount(user, change, { email, password: user.password });
  const page = await new Browser(app.url).open((await mail.next(email)).link);
  await page.submit({ password: user.password });
  expect(await app.sql('SELECT FROM users WHERE email = $1', [email])).toHaveLength(1);
}
/** As a release without names would have stored them. */
const makeOld = ({ id }) =>
  app.sql(
    'UPDATE audit_events SET tenantry_names = NULL, tenantry_person_id = NULL WHERE organization_id = $1',
    [id],
  );

let operator;
beforeAll(async () => {
  operator = await createOperator(app, 'user');
  await app.sql(`CREATE TABLE fixture_invoices (
    id uuid PRIMARY KEY, organization_id uuid, name text DEFAULT 'internal', title text
  )`);
});

describe('a removal', () => {
  let org, owner, ian, removal;
  beforeAll(async () => {
    org = await createOrganization(app, { ian: ['member'], joy: ['member'] });
    ({ owner, ian } = org);
    await remove(sending(owner.api, { 'user-agent': 'Lynx/2.9' }), ian);
    removal = `${owner.name} removed ${named(ian)}`;
  });

  test('says who removed whom, and from where', async () => {
    expect(await latest(owner.api)).toMatchObject({
      summary: removal,
      targetName: ian.name,
      ipAddress: '127.0.0.1',
      userAgent: 'Lynx/2.9',
    });
  });

  test("is in the request's language, or else in the account's", async () => {
    const german = `${owner.name} hat ${named(ian)} entfernt`;
    const asking = (language) => latest(sending(owner.api, { 'accept-language': language }));
    expect((await asking('de-CH')).summary).toBe(german);
    await app.sql(`UPDATE users SET locale = 'de' WHERE id = $1`, [owner.id]);
    expect([(await asking('fr')).summary, (await asking('en')).summary]).toEqual([german, removal]);
    await app.sql('UPDATE users SET locale = NULL WHERE id = $1', [owner.id]);
  });

  test('neither names nor finds the person without read:members', async () => {
    const auditor = await owner.session.organization(org.id, 'read:audit');
    expect(await latest(auditor)).toMatchObject({
      summary: `${owner.name} removed someone`,
      targetName: null,
    });
    expect([await log(auditor, ian.email), await log(auditor, ian.name)]).toEqual([[], []]);
    expect(await summaries(auditor, owner.name)).toEqual([`${owner.name} removed someone`]);
  });

  test('keeps the name and address of the time, and is found by them', async () => {
    const email = `moved-${ian.email.replace('@', '.x@')}`;
    await rename(ian, 'Someone Élse');
    await changeAddress(ian, email);
    const found = [removal, `The system added ${named(ian)} as member`];
    expect(await summaries(owner.api, ian.email.toUpperCase())).toEqual(found);
    expect(await summaries(owner.api, 'someone else')).toEqual(found);
    expect([await log(owner.api, email), await log(owner.api, '%')]).toEqual([[], []]);
    const counted = await owner.api.request(LOG, { search: ian.email });
    expect(counted.organization.auditLog.totalCount).toBe(2);
  });

  test('from an earlier release has the name of today, and no address taken since', async () => {
    await remove(owner.api, org.joy);
    await makeOld(org);
    const found = [`${owner.name} removed ${named(org.joy)}`, `${owner.name} removed Someone Élse`];
    expect(await summaries(owner.api, owner.email)).toEqual(expect.arrayContaining(found));
    expect(await summaries(owner.api, org.joy.email)).toContain(found[0]);
    expect(await log(owner.api, 'moved-')).toEqual([]);
  });
});

test('roles have the names of the time, also once they are renamed or deleted', async () => {
  const org = await createOrganization(app, { ian: ['member'] });
  const { owner, ian } = org;
  const id = await team.createRole(owner.api, [], 'Night {actor} [shift]');
  await team.setRoles(owner.api, ian, [id, org.roleIds.billing]);
  await owner.api.request(team.UPDATE_ROLE, { id, input: { name: 'Day' } });
  await owner.api.request(team.UPDATE_ROLE, { id, input: { permissions: ['read:audit'] } });
  await team.setRoles(owner.api, ian, []);
  await owner.api.request(team.DELETE_ROLE, { id });
  const expected = [
    'deleted the role “Day”',
    `changed the roles of ${named(ian)}, removing Day and billing`,
    'changed the role “Day”, adding read:audit',
    'changed the role “Day” (name)',
    `changed the roles of ${named(ian)}, adding Night {actor} [shift] and billing, removing member`,
    'created the role “Night {actor} [shift]”',
  ].map((it) => `${owner.name} ${it}`);
  expect((await summaries(owner.api)).slice(0, 6)).toEqual(expected);
  await makeOld(org);
  expect((await summaries(owner.api)).slice(0, 6)).toEqual(expected);
});

test('an erased account leaves no name, address or browser, in any log', async () => {
  const { owner, ian, roleIds } = await createOrganization(app, { ian: ['admin'] });
  const userAgent = `Browser-of-${ian.name}`;
  await team.createRole(sending(ian.api, { 'user-agent': userAgent }), []);
  await team.setRoles(owner.api, ian, [roleIds.member]);
  const account = sending(await ian.session.account(), { 'user-agent': userAgent });
  const { exportPersonalData } = await account.request('mutation { exportPersonalData }');
  expect(JSON.stringify(exportPersonalData)).toContain(userAgent);
  await account.request(team.DELETE_ACCOUNT, { password: ian.password });

  expect((await log(owner.api)).slice(0, 3)).toMatchObject([
    { summary: 'A deleted user left', targetName: null, ipAddress: null },
    { summary: expect.stringContaining('roles of someone'), ipAddress: '127.0.0.1' },
    { action: 'role.created', ipAddress: null, userAgent: null },
  ]);
  const sql = `SELECT action FROM audit_events e
    WHERE strpos(e::text, $1) > 0 OR actor_id = $2 AND tenantry_ip_address IS NOT NULL`;
  expect(await app.sql(sql, [ian.name, ian.id])).toEqual([]);
});

test('a log learns nothing of who declines, nor where an operator is', async () => {
  const org = await createOrganization(app);
  const stranger = await createUser(app, { name: 'Unknown Invitee' });
  const id = await team.invite(org.owner.api, [], stranger.email);
  await asAccount(stranger, 'mutation ($id: ID!) { declineInvitation(id: $id) }', { id });
  expect(await latest(org.owner.api)).toMatchObject({
    summary: `An invitation for ${stranger.email} was declined`,
    ipAddress: null,
    userAgent: null,
  });
  expect(await log(org.owner.api, 'Unknown Invitee')).toEqual([]);
  expect(await log(org.owner.api, stranger.email)).toHaveLength(2);

  const client = await team.createClient(org.owner.api, []);
  const suspend = 'mutation ($id: ID!) { suspendMachineClient(id: $id) { id } }';
  await operator.api.request(suspend, { id: client.id });
  expect(await latest(org.owner.api)).toMatchObject({
    summary: `${operator.name} suspended the machine client “Job”`,
    ipAddress: null,
  });
});

test('a subscriber gets the sentence, with no more than they may see', async () => {
  const { owner, ian } = await createOrganization(app, { ian: [] });
  const limited = ian.api;
  const after = await latestCursor(limited);
  const variables = { input: { name: 'Live', permissions: [] } };
  await connect(app, owner.api.token).client.iterate({ query: team.CREATE_ROLE, variables }).next();
  const subscription = connect(app, limited.token).client.iterate({
    query: `subscription ($after: String) { organizationEvents(after: $after) { ${FIELDS} } }`,
    variables: { after },
  });
  expect((await subscription.next()).value.data.organizationEvents).toMatchObject({
    summary: 'Someone created the role “Live”',
    ipAddress: null,
  });
  expect((await latest(owner.api)).ipAddress).toBe('127.0.0.1');
});

test("the platform's log reads and filters in the same way", async () => {
  const user = await createUser(app);
  await operator.api.request('mutation ($id: ID!) { suspendUser(id: $id) { id } }', {
    id: user.id,
  });
  const filters = { search: user.email, action: 'user.suspended' };
  expect((await operator.api.request(PLATFORM_LOG, filters)).platformAuditLog.nodes).toMatchObject([
    { summary: `${operator.name} suspended ${named(user)}`, ipAddress: '127.0.0.1' },
  ]);
});

test('every action has a sentence in each language, even with nothing to tell', async () => {
  const org = await createOrganization(app);
  const types = app.platform.catalogue.events.filter((it) => !it.isOfPlatform);
  await app.platform.inOrganization(org.id, async (ctx) => {
    for (const { action } of types) {
      await ctx.acrossTenants.rows(
        `INSERT INTO audit_events (organization_id, sequence, action, actor_type, target_id, changes)
         SELECT $1, max(sequence) + 1, $2, 'system', $3, '{}' FROM audit_events WHERE organization_id = $1`,
        [org.id, action, randomUUID()],
      );
    }
  });
  for (const language of ['en', 'de']) {
    const ours = (await log(sending(org.owner.api, { 'accept-language': language }))).filter(
      ({ action }) => !action.startsWith('fixture'),
    );
    expect(ours.length).toBeGreaterThan(30);
    expect(ours.filter(({ summary }) => /[{}[\]…_]|recorded|ausgelöst/.test(summary))).toEqual([]);
  }
});

describe("a fork's event", () => {
  let org, id;
  const record = async (verb, changes, targetId = id) => {
    await app.platform.inOrganization(org.id, (ctx) =>
      recordEvent(ctx, events[verb], { organizationId: org.id, targetId, changes }),
    );
    return latest(org.owner.api);
  };
  const insert = (...values) =>
    app.sql(
      'INSERT INTO fixture_invoices (id, organization_id, title) VALUES ($1, $2, $3)',
      values,
    );
  beforeAll(async () => {
    [org, id] = [await createOrganization(app, { admin: ['admin'] }), randomUUID()];
    await insert(id, org.id, 'May');
  });

  test.each([
    ['paid', {}, 'paid the fixture invoice “May”'],
    ['due_date_changed', {}, 'changed the due date of the fixture invoice “May”'],
    ['item_added', { name: 'Pen' }, 'added an item to the fixture invoice “May”'],
    ['overdue', {}, 'recorded “overdue” for the fixture invoice “May”'],
    ['chased', { amount: 5 }, 'chased the fixture invoice “May” for 5'],
  ])('%s reads well', async (verb, changes, words) => {
    expect(await record(verb, changes)).toMatchObject({
      summary: `The system ${words}`,
      targetName: 'May',
    });
  });

  test('keeps a guarded name from readers and their searches', async () => {
    expect(await latest(org.admin.api)).toMatchObject({ targetName: null });
    expect(await log(org.admin.api, 'May')).toEqual([]);
    expect(await log(org.owner.api, 'May')).toHaveLength(5);
  });

  test("names neither another tenant's row nor a stranger", async () => {
    const foreign = randomUUID();
    await insert(foreign, randomUUID(), 'Theirs');
    const { summary } = await record('chased', { userId: operator.id }, foreign);
    expect(summary).toBe('The system chased a fixture invoice');
    expect(await log(org.owner.api, operator.name)).toEqual([]);
  });

  test('has the last known name once the row has gone', async () => {
    await app.sql('DELETE FROM fixture_invoices WHERE id = $1', [id]);
    expect((await record('deleted')).targetName).toBe('May');
  });
});

describe('the CSV file', () => {
  let org;
  beforeAll(async () => {
    org = await createOrganization(app, { ian: ['member'] });
  });
  const fetchCsv = ({ token }, query = '') =>
    fetch(`${app.url}/organization/audit-log.csv?${query}`, {
      headers: { authorization: `Bearer ${token}` },
    });
  const rowsOf = async (response) => parse(await response.text(), { columns: true, bom: true });

  test('has names as text, and takes the filters', async () => {
    await rename(org.owner, '=HYPERLINK("x"), Zoë');
    await team.createRole(org.owner.api, [], '@a;+1');
    const response = await fetchCsv(
      org.owner.api,
      'action=role.created&since=2020-01-01T00:00:00Z',
    );
    expect(response.headers.get('content-disposition')).toContain('audit-log.csv');
    expect(await rowsOf(response)).toMatchObject([
      {
        actor_name: `'=HYPERLINK("x"), Zoë`,
        target_name: "'@a;'+1",
        summary: `'=HYPERLINK("x"), Zoë created the role “@a;'+1”`,
        ip_address: '127.0.0.1',
      },
    ]);
  });

  test('has every event of a long log once', async () => {
    await app.sql(
      `INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
       SELECT $1, 1000 + n, 'gone_feature.closed', 'system', '{}' FROM generate_series(1, 400) n`,
      [org.id],
    );
    const rows = await rowsOf(await fetchCsv(org.owner.api, 'action=gone_feature.closed'));
    expect([rows.length, new Set(rows.map(({ id }) => id)).size]).toEqual([400, 400]);
    expect(rows[0].summary).toBe('The system closed a gone feature');
  });

  test('breaks off when its reader is removed', async () => {
    const { id, admin } = await createOrganization(app, { admin: ['admin'] });
    await app.sql(
      `INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
       SELECT $1, 1000 + n, 'role.deleted', 'system', '{}' FROM generate_series(1, 300) n`,
      [id],
    );
    expect((await rowsOf(await fetchCsv(admin.api))).length).toBeGreaterThan(300);

    // The first batch has passed its check, and waits for the table.
    const unlock = await lockTable(app, 'audit_events');
    const outcome = fetchCsv(admin.api)
      .then((response) => response.text())
      .then(
        () => 'whole',
        () => 'broken off',
      );
    try {
      await untilWaitingForLock(app);
      await app.sql('DELETE FROM members WHERE id = $1', [admin.memberId]);
    } finally {
      await unlock();
    }
    expect(await outcome).toBe('broken off');
  });

  test('needs read:audit, and filters that make sense', async () => {
    const refusal = async (...given) => (await fetchCsv(...given)).json();
    expect(await refusal(org.ian.api)).toMatchObject({ requiredScopes: ['read:audit'] });
    expect(await refusal(org.owner.api, 'since=monday')).toMatchObject({ field: 'since' });
    expect((await refusal(org.owner.api, 'serach=x')).message).toContain('serach');
  });
});
