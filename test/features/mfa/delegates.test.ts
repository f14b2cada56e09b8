import { useApp } from '../../support/app.ts';
import { describeEachKind, stateOf, WORKS } from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { enrol, REQUIRE, signInWithCode } from './operations.ts';

const app = useApp();

describeEachKind(({ make, list }) => {
  test('is judged by the sign-in that made it, before and after a second factor is required', async () => {
    const acme = await createOrganization(app, { ada: ['member'] });
    const weak = await make(app, acme.owner, acme);
    const session = await signInWithCode(app, await enrol(acme.owner));
    const owner = { session, api: await session.organization(acme.id) };
    const before = await make(app, owner, acme);

    await owner.api.request(REQUIRE, { required: true });
    expect(await stateOf(weak)).toEqual(['MFA_REQUIRED', false]);
    expect(await stateOf(before)).toEqual(WORKS);
    expect(await stateOf(await make(app, owner, acme))).toEqual(WORKS);
    await expect(make(app, acme.ada, acme)).rejects.toThrow('requires a second factor');
    const { organization } = await owner.api.request(`{ organization { ${list} { totalCount } } }`);
    expect(organization[list].totalCount).toBe(3);

    await owner.api.request(REQUIRE, { required: false });
    expect(await stateOf(weak)).toEqual(WORKS);
  });
});
