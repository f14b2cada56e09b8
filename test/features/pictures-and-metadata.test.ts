import { useApp } from '../support/app.ts';
import { dumpDatabase } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { DELETE_ACCOUNT } from '../support/team-operations.ts';

const app = useApp();

const UPDATE =
  'mutation ($input: UpdateOrganizationInput!) { updateOrganization(input: $input) { logoUrl metadata } }';
const PROFILE =
  'mutation ($avatarUrl: String) { updateProfile(input: { avatarUrl: $avatarUrl }) { avatarUrl } }';

let org, account;
beforeAll(async () => {
  org = await createOrganization(app, { ada: ['member'] });
  account = await org.ada.session.account();
});
const update = async (input) => (await org.owner.api.request(UPDATE, { input })).updateOrganization;

test('logo and metadata are stored, stay when left out, and are cleared by null', async () => {
  const given = {
    logoUrl: 'https://example.com/@acme/logo.png?size=2',
    metadata: { theme: { dark: true }, tags: ['ü', null] },
  };
  expect(await update(given)).toEqual(given);
  await update({ name: 'Renamed' });
  expect(await org.ada.api.request('{ organization { logoUrl metadata } }')).toEqual({
    organization: given,
  });
  const { data, errors } = await account.attempt(
    '{ organizations { nodes { logoUrl metadata } } }',
  );
  expect(data.organizations.nodes).toEqual([{ ...given, metadata: null }]);
  expect(errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  expect(await update({ metadata: { other: 1 } })).toEqual({ ...given, metadata: { other: 1 } });
  expect(await update({ logoUrl: null, metadata: null })).toEqual({
    logoUrl: null,
    metadata: null,
  });
});

test('a blank clears a logo too', async () => {
  await update({ logoUrl: 'https://example.com/logo.png' });
  expect(await update({ logoUrl: ' ' })).toMatchObject({ logoUrl: null });
});

test('the same metadata again is no change, also as a literal', async () => {
  const events = () =>
    app.sql('SELECT id FROM audit_events WHERE organization_id = $1 ORDER BY id', [org.id]);
  await update({ metadata: { b: { c: 1 }, a: 2 } });
  const before = await events();
  await org.owner.api.request(
    'mutation { updateOrganization(input: { metadata: { a: 2, b: { c: 1 } } }) { id } }',
  );
  expect(await events()).toEqual(before);
});

test('metadata may have 8192 bytes', async () => {
  const metadata = { a: 'é'.repeat(4092) };
  expect(await update({ metadata })).toMatchObject({ metadata });
});

test.each([
  ['a byte too many', { ab: 'é'.repeat(4092) }, 'TOO_LARGE'],
  ['21 levels', JSON.parse(`${'{"a":'.repeat(21)}1${'}'.repeat(21)}`), 'TOO_LARGE'],
  ['NUL in a key', { list: [{ 'a\0': 1 }] }, 'INVALID_CHARACTER'],
  ['a lone surrogate', { a: ['\ud800'] }, 'INVALID_CHARACTER'],
])('metadata with %s is refused', async (_name, metadata, reason) => {
  const { fields } = await org.owner.api.refusal(UPDATE, { input: { metadata } });
  expect(fields).toMatchObject([{ field: 'metadata', reason }]);
});

test.each([
  'javascript:alert(1)//https://example.com',
  'data:image/svg+xml,<svg/>',
  '//example.com/a.png',
  'ftp://example.com/a.png',
  'https://name:secret@example.com/a.png',
  'https://',
  'http://example.com:port/',
])('%s is neither a logo nor an avatar', async (url) => {
  const refusals = [
    await org.owner.api.refusal(UPDATE, { input: { logoUrl: url } }),
    await account.refusal(PROFILE, { avatarUrl: url }),
  ];
  expect(refusals.flatMap(({ fields }) => fields)).toMatchObject([
    { field: 'logoUrl', reason: 'INVALID_URL' },
    { field: 'avatarUrl', reason: 'INVALID_URL' },
  ]);
});

test('other members see an avatar', async () => {
  const avatarUrl = 'http://example.com/ada.png';
  await account.request(PROFILE, { avatarUrl });
  const { organization } = await org.owner.api.request(
    `{ organization { member(id: "${org.ada.memberId}") { user { avatarUrl } } } }`,
  );
  expect(organization.member.user).toEqual({ avatarUrl });
});

test('an avatar is in the export, and goes with the account', async () => {
  const { session, password, name } = await createUser(app);
  const [api, avatarUrl] = [await session.account(), `https://example.com/${name}.png`];
  await api.request(PROFILE, { avatarUrl });
  expect(
    (await api.request('mutation { exportPersonalData }')).exportPersonalData.account,
  ).toMatchObject({ avatarUrl });
  await api.request(DELETE_ACCOUNT, { password });
  expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain(avatarUrl);
});
