import { features } from '../../src/app.ts';
import * as listed from '../../src/features/index.ts';
import { sweep } from '../../src/platform/jobs/sweep.ts';
import { askForReset, signUp, visit } from '../support/account-flows.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { createDatabase, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { MailServer } from '../support/mail.ts';
import {
  CREATE_ORGANIZATION,
  DELETE_ACCOUNT,
  DELETE_ORGANIZATION,
  invite,
  purge,
  REMOVE_MEMBER,
  restore,
} from '../support/team-operations.ts';

// The app of this file lists none of our features that have tables, nor any that needs one.
const hasTables = ({ migrations, needs = {} }) =>
  migrations !== undefined || Object.values(needs).some(hasTables);
features.splice(0, features.length, ...features.filter((feature) => !hasTables(feature)));

const mail = new MailServer();
const app = useApp(async () => ({
  env: { DATABASE_URL: await createDatabase(), SMTP_URL: (await mail.start()).url },
}));
afterAll(() => mail.stop());

test('an imported organization invites, removes, is deleted, restored and purged', async () => {
  const organization = await createOrganization(app, { ada: ['member'] });
  const { id, owner, ada, roleIds } = organization;
  await invite(owner.api, [roleIds.member]);
  await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
  await (await ada.session.account()).request(DELETE_ACCOUNT, { password: ada.password });
  await owner.api.request(DELETE_ORGANIZATION);
  expect(await restore(organization)).toMatchObject({ id });

  const other = await createOrganization(app);
  await other.owner.api.request(DELETE_ORGANIZATION);
  await purge(other);
  await eventually(async () => {
    const left = await app.sql('SELECT id FROM organizations WHERE id = ANY ($1)', [
      [id, other.id],
    ]);
    expect(left).toEqual([{ id }]);
  });
});

test("the reset of an unverified account holds the account's organization", async () => {
  const { email, session } = await signUp(app);
  await mail.next(email);
  const input = { name: unique('Held '), slug: unique() };
  await (await session.account()).request(CREATE_ORGANIZATION, { input });
  const { link } = await askForReset(app, mail, email);
  const page = await (await visit(app, link)).submit({ password: 'the password of the owner' });
  expect((await page.follow('See the organizations')).dom.text).toContain(input.name);
});

test('sweeps run, and so does a start with a new APP_SECRET', async () => {
  await signUp(app);
  await app.sql(`UPDATE account_links SET expires_at = now() - interval '1 day'`);
  await sweep(app.platform);
  expect(await app.sql('SELECT FROM account_links')).toEqual([]);

  const keys = async () => JSON.stringify(await app.sql('TABLE signing_keys'));
  const before = await keys();
  const twin = await app.startTwin({
    APP_SECRET: `${APP_SECRET}, anew`,
    APP_SECRET_PREVIOUS: APP_SECRET,
  });
  await twin.stop();
  expect(await keys()).not.toBe(before);
});

test('an organization can be exported, if that feature is there', async () => {
  const { owner } = await createOrganization(app);
  const headers = { authorization: `Bearer ${owner.api.token}` };
  const response = await fetch(`${app.url}/organization/export`, { headers });
  const hasMembers = (await response.text()).includes('"table":"members"');
  expect([response.status, hasMembers]).toEqual(
    'dataExport' in listed ? [200, true] : [404, false],
  );
});

test("an organization's quota needs no table of plans", async () => {
  const { owner } = await createOrganization(app);
  const mutation = 'mutation { createRole(input: { name: "A", permissions: [] }) { name } }';
  expect(await owner.api.request(mutation)).toEqual({ createRole: { name: 'A' } });
});
