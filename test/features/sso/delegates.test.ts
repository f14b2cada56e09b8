import {
  describeEachKind,
  describeWith,
  ENDED,
  stateOf,
  WORKS,
} from '../../support/delegate-kinds.ts';
import { askConsent, registeredApp } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useOidcWorld } from './oidc-world.ts';
import { DELETE_CONNECTION, UPDATE_CONNECTION } from './operations.ts';

const { app, createCustomer, createEmployee, addMember, signOn, link } = useOidcWorld();

async function signedOn(acme) {
  const session = await signOn(acme, acme.person());
  return { session, api: await session.organization(acme.id) };
}

describeEachKind(({ make, kind }) => {
  test('is judged by the sign-in that made it, before and after single sign-on is required', async () => {
    const acme = await createCustomer();
    const [byPassword, byProvider] = [await createEmployee(acme, ['member']), await signedOn(acme)];
    byPassword.api = await byPassword.session.organization(acme.id);
    const [weak, before] = [await make(app, byPassword, acme), await make(app, byProvider, acme)];

    const input = { isRequired: true };
    await acme.owner.api.request(UPDATE_CONNECTION, { id: acme.connection.id, input });
    expect(await stateOf(weak)).toEqual(['SSO_REQUIRED', false]);
    expect(await stateOf(before)).toEqual(WORKS);
    expect(await stateOf(await make(app, byProvider, acme))).toEqual(WORKS);
    await expect(make(app, byPassword, acme)).rejects.toThrow(
      kind === 'app' ? 'asks more of your sign-in' : 'requires its single sign-on',
    );
  });

  test('from a confined sign-in is confined too, and ends with the connection', async () => {
    const acme = await createCustomer();
    const delegate = await make(app, await signedOn(acme), acme);
    expect(await delegate.api.request('{ viewer { confinedToOrganizationId } }')).toEqual({
      viewer: { confinedToOrganizationId: acme.id },
    });
    await acme.owner.api.request(DELETE_CONNECTION, { id: acme.connection.id });
    expect(await stateOf(delegate)).toEqual(ENDED);
  });
});

describeWith('outsideApps')('the consent page', () => {
  test('gives a confined sign-in no other organization', async () => {
    const [acme, other] = [await createCustomer(), await createOrganization(app)];
    const employee = await createEmployee(acme, ['member']);
    await addMember(other, employee, ['member']);
    await link(acme, employee);
    const session = await signOn(acme, employee.person);
    const { page } = await askConsent(app, { session }, await registeredApp(app));
    const options = page.dom.querySelectorAll('[name=organization_id] option');
    expect(options.map((it) => it.getAttribute('value'))).toEqual([acme.id]);
    expect((await page.submit({ organization_id: other.id })).problem).toBe(
      'Choose one of your organizations.',
    );
  });
});
