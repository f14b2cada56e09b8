import { Browser } from './browser.ts';
import { unique } from './database.ts';
import { beginSignIn } from './oauth.ts';

export const ACCEPT = `mutation ($token: String!) { acceptInvitation(token: $token) { id } }`;
export const ACCEPT_BY_ID = `mutation ($id: ID!) { acceptInvitationById(id: $id) { id } }`;
export const WRONG_CREDENTIALS = 'The email address or the password is wrong.';

export const newAddress = () => `${unique()}@example.com`;

/** Opens a page in a browser that has no cookies. */
export const visit = (app, address) => new Browser(app.url).open(address);

/** Signs up on the hosted page. The user is signed in, and the address is not verified. */
export async function signUp(app, fields = {}) {
  const user = { name: 'Newcomer', email: newAddress(), password: unique('password'), ...fields };
  const { page, redeem } = await beginSignIn(app, { parameters: { first_screen: 'register' } });
  return { ...user, session: await redeem(await page.submit(user)) };
}

/** Returns the mail with the link. */
export async function askForReset(app, mail, email) {
  await (await visit(app, '/forgot-password')).submit({ email });
  return mail.next(email);
}

/** What the sign-in page says to these credentials: nothing, if it lets them in. */
export async function signInProblem(app, { email, password }) {
  const page = await (await beginSignIn(app)).page.submit({ email, password });
  return page.leftFor?.searchParams.has('code') ? undefined : (page.problem ?? page.title);
}

export async function invitationStatus(app, id) {
  const [{ status }] = await app.sql('SELECT status FROM invitations WHERE id = $1', [id]);
  return status;
}

/** As if the user had given their credential that many seconds earlier, in every browser. */
export async function ageSignIns(app, { id }, seconds) {
  await app.sql(
    `WITH account AS (
       UPDATE users SET sessions_valid_from = sessions_valid_from - $2::int * interval '1 second' WHERE id = $1
     ), sessions AS (
       UPDATE issuer_records SET payload = payload::jsonb || jsonb_build_object('loginTs', (payload ->> 'loginTs')::int - $2)
       WHERE kind = 'Session' AND user_id = $1
     )
     UPDATE sign_ins SET authenticated_at = authenticated_at - $2 * interval '1 second' WHERE user_id = $1`,
    [id, seconds],
  );
}

/** Its method and outcome. */
export async function lastAttemptOf(app, userId) {
  const sql = 'SELECT * FROM tenantry_sign_in_attempts WHERE user_id = $1 ORDER BY id DESC';
  const [{ method, outcome }] = await app.sql(sql, [userId]);
  return `${method} ${outcome}`;
}
