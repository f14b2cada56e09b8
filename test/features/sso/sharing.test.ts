import * as features from '../../../src/features/index.ts';
import { createRole, INVITE, setRoles } from '../../support/team-operations.ts';
import { rolesOf } from '../domains/operations.ts';
import { useOidcWorld } from './oidc-world.ts';
import { createConnection, UPDATE_CONNECTION } from './operations.ts';

const { app, settings, createCustomer, signOn } = useOidcWorld();

test('someone who is invited as a guest is one after each sign-on', async () => {
  const acme = await createCustomer();
  const person = acme.person();
  await acme.owner.api.request(INVITE, {
    input: { email: person.email, roleIds: [], isGuest: true },
  });
  for (let round = 0; round < 2; round += 1) {
    const api = await (await signOn(acme, person)).organization(acme.id);
    expect(await api.request('{ organization { viewerMember { isGuest } } }')).toEqual({
      organization: { viewerMember: { isGuest: true } },
    });
  }
});

async function earlier() {
  const sql = `SELECT name FROM permissions WHERE resource IS NULL AND name <> 'manage:restricted'`;
  return (await app.sql(sql)).map(({ name }) => name);
}

describe.each([
  [
    "an owner's token",
    async ({ id, owner }) => owner.session.organization(id, (await earlier()).join(' ')),
  ],
  [
    'a custom role',
    async ({ id, owner, officer }) => {
      await setRoles(owner.api, officer, [await createRole(owner.api, await earlier())]);
      return officer.session.organization(id);
    },
  ],
])('%s with every permission but manage:restricted', (_title, apiIn) => {
  test('sets up single sign-on, also one that makes owners', async () => {
    const acme = await createCustomer({ officer: [] });
    const api = await apiIn(acme);
    const connection = await createConnection({ ...acme, owner: { api } }, settings());
    const input = { ...settings(), protocol: undefined, roleIds: [acme.roleIds.owner] };
    await api.request(UPDATE_CONNECTION, { id: connection.id, input });
    const person = acme.person();
    await signOn({ connection }, person);
    expect(await rolesOf(acme, person.email)).toEqual(['owner']);
  });

  if (!('scim' in features)) return;
  test("fetches a directory's token that makes, renames and removes owners", async () => {
    const { createDirectory, rotateToken, setGroupRoles } = await import('../scim/operations.ts');
    const acme = await createCustomer({ officer: [] });
    const api = await apiIn(acme);
    const first = await createDirectory(api, [acme.roleIds.member]);
    const user = await first.createUser(acme.domain.address());
    await setGroupRoles(api, await first.createGroup([user]), [acme.roleIds.owner]);
    const [scim, userName] = [await rotateToken(api), acme.domain.address()];
    await scim.put(user, { userName });
    expect(await rolesOf(acme, userName)).toEqual(['member', 'owner']);
    await scim.setActive(user, false);
    expect(await rolesOf(acme, userName)).toBeUndefined();
  });
});
