import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';

const app = useApp(withWidgets());

const READ = '{ organization { widgets { totalCount } } }';
const WRITE = 'mutation { createWidget(input: { name: "New" }) { id } }';

test.each([
  ['removal', 'DELETE FROM members WHERE user_id = $1', 'FORBIDDEN', 'no longer have access'],
  [
    'demotion',
    'DELETE FROM member_roles WHERE member_id IN (SELECT id FROM members WHERE user_id = $1)',
    'FORBIDDEN',
    'Missing permission',
  ],
  ['suspension', 'UPDATE users SET suspended_at = now() WHERE id = $1', 'UNAUTHENTICATED', 'ended'],
  ['signing out', 'DELETE FROM sign_ins WHERE user_id = $1', 'UNAUTHENTICATED', 'ended'],
])('%s bites on the next request with the same token', async (_, sql, code, message) => {
  const { alice } = await createOrganization(app, { alice: ['member'] });
  for (const operation of [READ, WRITE]) await alice.api.request(operation);

  await app.sql(sql, [alice.id]);
  for (const operation of [READ, WRITE]) {
    expect(await alice.api.refusal(operation)).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  }
});

test('a promotion does not widen a token that is already issued', async () => {
  const { id, alice, roleIds } = await createOrganization(app, { alice: ['billing'] });
  await app.sql('UPDATE member_roles SET role_id = $1 WHERE member_id = $2', [
    roleIds.member,
    alice.memberId,
  ]);
  expect(await alice.api.refusal(READ)).toMatchObject({ requiredScopes: ['read:widgets'] });
  const renewed = await alice.session.organization(id);
  expect(await renewed.request(READ)).toEqual({ organization: { widgets: { totalCount: 0 } } });
});
