import * as features from '../../../src/features/index.ts';
import { visit } from '../../support/account-flows.ts';
import { unique } from '../../support/database.ts';
import { addVerifiedDomain, REMOVE_DOMAIN } from '../domains/operations.ts';
import { useOidcWorld } from './oidc-world.ts';
import { UPDATE_CONNECTION } from './operations.ts';

const { app, dns, mail, createCustomer, createEmployee, signOn } = useOidcWorld();

const AT_STAKE = `query ($email: String!) { viewer { organizationsAtStake(email: $email) { id } } }`;

let acme, neighbour, confined;
const update = (input, { owner, connection } = acme) =>
  owner.api.request(UPDATE_CONNECTION, { id: connection.id, input });

beforeAll(async () => {
  [acme, neighbour] = await Promise.all([createCustomer(), createCustomer()]);
  confined = await signOn(acme, acme.person());
  await signOn(neighbour, neighbour.person());
  await update({ isRequired: true }, neighbour);
});

test('a new address says beforehand which organizations it costs', async () => {
  const [user, owner] = [
    await createEmployee(acme, ['member']),
    await createEmployee(acme, ['owner']),
  ];
  const second = await addVerifiedDomain(dns, acme.owner.api);
  const api = await user.session.account();
  const atStake = async (email, asker = api) =>
    (await asker.request(AT_STAKE, { email })).viewer.organizationsAtStake;
  const email = `${unique()}@example.com`;
  expect(await atStake(email)).toEqual([]);

  await api.request('mutation ($email: String!) { requestEmailChange(email: $email) { id } }', {
    email,
  });
  const opened = await visit(app, (await mail.next(email)).link);
  await update({ isRequired: true });
  expect(await atStake(email)).toEqual([{ id: acme.id }]);
  expect(await atStake(neighbour.domain.address())).toEqual([{ id: acme.id }]);
  expect(await atStake(` ${second.address().toUpperCase()}`)).toEqual([]);
  expect(await atStake(email, await owner.session.account())).toEqual([]);
  expect(await api.refusal(AT_STAKE, { email: 'nonsense' })).toMatchObject({ field: 'email' });
  expect(await (await confined.account()).refusal(AT_STAKE, { email })).toMatchObject({
    reason: 'CONFINED_SIGN_IN',
  });

  // The page was opened before there was anything to warn of, and perhaps by a stranger.
  const warned = await opened.submit({ password: user.password });
  expect(warned.dom.text).toContain('you leave one of your organizations');
  expect(warned.dom.text).not.toContain(acme.name);
  expect(await atStake(email)).toEqual([{ id: acme.id }]);
  const done = await warned.submit({ password: user.password });
  expect(done.dom.text).toContain(`You have left ${acme.name}.`);
  expect(await app.sql('SELECT FROM members WHERE user_id = $1', [user.id])).toEqual([]);
  await acme.owner.api.request(REMOVE_DOMAIN, { id: second.id });
});

test('a requirement is in force only while there is a domain', async () => {
  await update({ isRequired: true });
  const user = await createEmployee(acme, ['member']);
  async function state() {
    const { organization } = await acme.owner.api.request(
      '{ organization { requiredSsoConnectionId ssoConnections { isRequired enforcedDomains } } }',
    );
    const { body } = await user.session.refresh({ organization_id: acme.id });
    const { requiredSsoConnectionId: id, ssoConnections } = organization;
    return { id, ...ssoConnections[0], passwordWorks: 'access_token' in body };
  }
  const inForce = {
    id: acme.connection.id,
    isRequired: true,
    enforcedDomains: [acme.domain.name],
    passwordWorks: false,
  };
  expect(await state()).toEqual(inForce);
  await acme.owner.api.request(REMOVE_DOMAIN, { id: acme.domain.id });
  expect(await state()).toEqual({
    id: null,
    isRequired: true,
    enforcedDomains: [],
    passwordWorks: true,
  });
  await addVerifiedDomain(dns, acme.owner.api, acme.domain.name);
  expect(await state()).toEqual(inForce);
});

if ('scim' in features) {
  test('the roles of a domain, a connection and a directory can be changed by their differences', async () => {
    const { owner, roleIds, domain, connection } = neighbour;
    const created = await owner.api.request(
      'mutation { createDirectory(roleIds: []) { token directory { baseUrl } } }',
    );
    const { token, directory } = created.createDirectory;
    const group = await fetch(`${directory.baseUrl}/Groups`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/scim+json' },
      body: JSON.stringify({ displayName: 'Engineers' }),
    }).then((response) => response.json());
    const change = (roles) =>
      owner.api.request(`mutation {
      domain: setDomainAutoJoin(id: "${domain.id}", ${roles}) { roles: autoJoinRoles { id } }
      connection: updateSsoConnection(id: "${connection.id}", input: { ${roles} }) { roles { id } }
      directory: setDirectoryRoles(${roles}) { roles { id } }
      group: setDirectoryGroupRoles(groupId: "${group.id}", ${roles}) { roles { id } }
    }`);

    await change(`roleIds: ["${roleIds.member}", "${roleIds.billing}"]`);
    const after = await change(
      `addRoleIds: ["${roleIds.admin}"], removeRoleIds: ["${roleIds.member}"]`,
    );
    expect(Object.values(after).map(({ roles }) => roles.map(({ id }) => id).sort())).toEqual(
      Array(4).fill([roleIds.admin, roleIds.billing].sort()),
    );
  });
}
