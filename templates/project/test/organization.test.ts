import { createOrganization, useApp } from 'tenantry/testing';

// Your app, on a database of its own. Copy this file to begin a test.
const app = useApp();

const RENAME = `mutation ($name: String!) { updateOrganization(input: { name: $name }) { name } }`;

test('an owner can rename the organization, and a member cannot', async () => {
  const { owner, ada } = await createOrganization(app, { ada: ['member'] });

  await owner.api.request(RENAME, { name: 'Renamed' });
  expect(await ada.api.refusal(RENAME, { name: 'Mine' })).toMatchObject({ code: 'FORBIDDEN' });

  const { organization } = await ada.api.request('{ organization { name } }');
  expect(organization.name).toBe('Renamed');
});
