import { decodeJwt } from 'jose';
import { hasCredential } from '../../../src/features/domains/index.ts';
import { createUser } from '../../support/fixtures.ts';
import { CHALLENGE, createEnrolledUser } from '../mfa/operations.ts';
import { useOidcWorld, viewerOf } from '../sso/oidc-world.ts';
import { receiveCode } from './operations.ts';

const { app, mail, createCustomer, signOn } = useOidcWorld({ MAILED_CODES: 'on' });

test('a code neither skips a second factor, nor counts as one', async () => {
  const user = await createEnrolledUser(app);
  const { enter, redeem } = await receiveCode(app, mail, user);
  const challenge = await enter();
  // The second is the other half of a double click.
  expect([challenge.title, (await enter()).title]).toEqual([CHALLENGE, CHALLENGE]);
  const session = await redeem(await challenge.submit({ code: user.recoveryCodes[0] }));
  expect(decodeJwt(session.tokens.id_token).amr).toEqual(['email', 'otp', 'mfa']);

  const parameters = { acr_values: 'mfa' };
  const without = await receiveCode(app, mail, await createUser(app), { parameters });
  expect((await without.enter()).dom.querySelector('.qr')).not.toBeNull();
});

test("a code makes a provisioned account its user's own, and is no single sign-on", async () => {
  const acme = await createCustomer();
  const person = acme.person();
  const confined = await signOn(acme, person);
  const { id } = await viewerOf(confined);
  const isOwn = () => app.platform.inOrganization(acme.id, (ctx) => hasCredential(ctx, id));
  await app.sql('UPDATE sso_connections SET is_required = true WHERE id = $1', [
    acme.connection.id,
  ]);

  const { enter, redeem } = await receiveCode(app, mail, person);
  expect(await isOwn()).toBe(false);
  const session = await redeem(await enter());
  expect(await isOwn()).toBe(true);
  expect(await viewerOf(session)).toMatchObject({ id, confinedToOrganizationId: null });
  await expect(session.organization(acme.id)).rejects.toThrow('SSO_REQUIRED');
  expect((await viewerOf(confined)).confinedToOrganizationId).toBe(acme.id);
});
