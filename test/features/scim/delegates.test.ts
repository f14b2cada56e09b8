import { useApp } from '../../support/app.ts';
import { describeEachKind, ENDED, stateOf, WORKS } from '../../support/delegate-kinds.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import { addVerifiedDomain, useDns } from '../domains/operations.ts';
import { createDirectory } from './operations.ts';

const dns = useDns();
const app = useApp(() => ({ env: { DNS_SERVERS: dns.address } }));

describeEachKind(({ make }) => {
  test('ends when the directory deactivates its member, who can make another once back', async () => {
    const acme = await createOrganization(app);
    const domain = await addVerifiedDomain(dns, acme.owner.api);
    const scim = await createDirectory(acme.owner.api, [acme.roleIds.member]);
    const user = await createUser(app, { email: domain.address() });
    const listed = await scim.createUser(user.email);
    async function signInAndMake() {
      const session = await signIn(app, user);
      return make(app, { session, api: await session.organization(acme.id) }, acme);
    }
    const delegate = await signInAndMake();
    expect(await stateOf(delegate)).toEqual(WORKS);
    for (const isActive of [false, true]) {
      await scim.setActive(listed, isActive);
      expect(await stateOf(delegate)).toEqual(ENDED);
    }
    expect(await stateOf(await signInAndMake())).toEqual(WORKS);
  });
});
