import { ageSignIns } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { askConsent, MEMBERS, registeredApp } from '../../support/delegates.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { codeOf, CONFIRM, START } from './operations.ts';

const app = useApp();

const keyOn = (page) => page.dom.querySelector('code').text.replaceAll(' ', '');

async function wait(user, minutes) {
  await ageSignIns(app, user, minutes * 60);
  await app.sql(
    `UPDATE mfa_enrollments SET expires_at = expires_at - $2 * interval '1 minute' WHERE user_id = $1`,
    [user.id, minutes],
  );
}

async function openEnrollment({ session: { browser } }) {
  return (await beginSignIn(app, { browser, parameters: { acr_values: 'mfa' } })).page;
}

test('the page keeps its key for a user who takes so long that they must sign in again', async () => {
  const user = await createUser(app);
  const page = await openEnrollment(user);
  await wait(user, 50);
  await app.sql(
    `UPDATE issuer_records SET payload = jsonb_set(payload::jsonb, '{prompt,details,candidate,at}', to_jsonb(extract(epoch FROM now())::int - 3000))
     WHERE kind = 'Interaction' AND payload #>> '{session,accountId}' = $1`,
    [user.id],
  );
  const again = await page.submit({ code: codeOf(keyOn(page)) });
  expect(again.title).toBe('Sign in');
  const later = await again.submit({ password: user.password });
  const done = await later.submit({ code: codeOf(keyOn(page)) });
  expect(done.title).toBe('Save your recovery codes');
});

test("the page says what to do about an earlier try's key, and about one that has gone", async () => {
  const user = await createUser(app);
  const [earlier, page] = [await openEnrollment(user), await openEnrollment(user)];
  expect((await page.submit({ code: codeOf(keyOn(earlier)) })).problem).toContain('an earlier try');
  await app.sql('DELETE FROM mfa_enrollments WHERE user_id = $1', [user.id]);
  expect((await page.submit({ code: codeOf(keyOn(page)) })).problem).toContain('key has changed');
});

test('the API keeps its key for a day, and then says that it has expired', async () => {
  const user = await createUser(app);
  const account = await user.session.account();
  const start = async () =>
    (await account.request(START, { password: user.password })).startTotpEnrollment.secret;
  const expired = await start();
  await wait(user, 24 * 60);
  const { message } = await account.refusal(CONFIRM, { code: codeOf(expired) });
  expect(message).toContain('This key has expired');
  const secret = await start();
  await wait(user, 23 * 60);
  const answer = await account.request(CONFIRM, { code: codeOf(secret) });
  expect(answer.confirmTotpEnrollment).toHaveLength(10);
});

test('a member adds the factor that an organization requires on the way to connecting an app', async () => {
  const { id, ada } = await createOrganization(app, { ada: ['member'] });
  await app.sql('INSERT INTO mfa_requirements VALUES ($1)', [id]);
  const parameters = { state: 'of the app' };
  const { page, redeem } = await askConsent(app, ada, await registeredApp(app), { parameters });
  const enrollment = await (await page.submit()).follow('Add a second factor');
  const codes = await enrollment.submit({ code: codeOf(keyOn(enrollment)) });
  const back = await (await codes.follow('Continue')).submit();
  expect(back.leftFor.searchParams.get('state')).toBe(parameters.state);
  const { tokens } = await redeem(back);
  expect((await app.api(tokens.access_token).request(MEMBERS)).organization).toBeDefined();
});
