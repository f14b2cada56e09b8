import { decodeJwt } from 'jose';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser, ORG_1 } from '../support/fixtures.ts';
import { JOB } from '../support/oauth.ts';
import { LEAVE } from '../support/team-operations.ts';
import { addTo, machineGrant, NOT_IN_ORGANIZATION, userGrants } from './grants.ts';

const app = useApp();
const DEFAULT = { organization_id: 'default' };
const CHOOSE = 'mutation ($id: ID) { setDefaultOrganization(id: $id) { __typename } }';

test('the default is the chosen organization while it lasts, else the oldest membership', async () => {
  const chosen = await createOrganization(app);
  const { id: oldestId, user } = await createOrganization(app, { user: ['member'] });
  await addTo(app, chosen, { members: [{ email: user.email }] });
  const { refresh } = await userGrants(app, user);
  const account = await user.session.account();
  const defaultId = async () => decodeJwt((await refresh(DEFAULT)).access_token).organization_id;

  expect(await defaultId()).toBe(oldestId);
  await account.request(CHOOSE, { id: chosen.id });
  expect(await defaultId()).toBe(chosen.id);
  await account.request(CHOOSE, { id: null });
  expect(await defaultId()).toBe(oldestId);

  await account.request(CHOOSE, { id: chosen.id });
  await (await user.session.organization(chosen.id)).request(LEAVE);
  expect(await defaultId()).toBe(oldestId);
});

test('a user in no organization has no default, and cannot choose a foreign one', async () => {
  const user = await createUser(app);
  const account = await user.session.account();
  expect(await account.refusal(CHOOSE, { id: ORG_1 })).toMatchObject({ code: 'NOT_FOUND' });
  const { refresh } = await userGrants(app, user);
  await expect(refresh(DEFAULT)).rejects.toMatchObject(NOT_IN_ORGANIZATION);
});

test('a machine has no default', () =>
  expect(machineGrant(app, JOB, DEFAULT)).rejects.toMatchObject(NOT_IN_ORGANIZATION));
