import { operatorApi } from '../../issuer/grants.ts';
import { createUser } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import { rolesOf, SET_AUTO_JOIN } from '../domains/operations.ts';
import { useOidcWorld } from './oidc-world.ts';

const { app, createCustomer, attempt, signOn } = useOidcWorld();

test('nobody signs on or joins by domain while it is suspended, and both work afterwards', async () => {
  const [operator, acme] = [await operatorApi(app), await createCustomer()];
  const roleIds = [acme.roleIds.member];
  await acme.owner.api.request(SET_AUTO_JOIN, { id: acme.domain.id, roleIds });
  const [known, newcomer] = [acme.person(), acme.person()];
  await signOn(acme, known);
  await operator.request(
    `mutation { suspendOrganization(id: "${acme.id}", reason: "Spam") { id } }`,
  );

  for (const person of [known, newcomer]) {
    const { page } = await attempt(acme, person);
    expect(page.dom.querySelector('[role=alert]').text).toMatch('This organization is suspended');
  }
  expect(await app.sql('SELECT FROM users WHERE email = $1', [newcomer.email])).toEqual([]);
  const colleague = await createUser(app, { email: acme.domain.address() });

  await operator.request(`mutation { reinstateOrganization(id: "${acme.id}") { id } }`);
  expect(await rolesOf(acme, colleague.email)).toBeUndefined();
  await signIn(app, colleague);
  expect(await rolesOf(acme, colleague.email)).toEqual(['member']);
  await (await signOn(acme, newcomer)).organization(acme.id);
});
