import { generateSync } from 'otplib';
import { createUser } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';

export const CHALLENGE = 'Confirm that it is you';
export const WRONG_CODE = 'That code is wrong, or was already used.';

export const START = `mutation ($password: String) { startTotpEnrollment(password: $password) { secret uri } }`;
export const CONFIRM = `mutation ($code: String!) { confirmTotpEnrollment(code: $code) }`;
export const REGENERATE = `mutation ($password: String) { regenerateRecoveryCodes(password: $password) }`;
export const REMOVE = `mutation ($id: ID!, $password: String) { removeFactor(id: $id, password: $password) }`;
export const REQUIRE = `mutation ($required: Boolean!) { setMfaRequired(required: $required) { requiresMfa } }`;

/** By otplib, which shares no code with the server's library. `steps` moves its clock. */
export const codeOf = (secret, steps = 0) =>
  generateSync({ secret, epoch: Math.floor(Date.now() / 1000) + steps * 30 });

export async function factorsOf(account) {
  return (await account.request('{ viewer { factors { id type name lastUsedAt } } }')).viewer
    .factors;
}

/** Gives the user an authenticator app. That uses up the present code, so `nextCode` is the one after. */
export async function enrol(user) {
  const account = await user.session.account();
  const { secret } = (await account.request(START)).startTotpEnrollment;
  const { confirmTotpEnrollment: recoveryCodes } = await account.request(CONFIRM, {
    code: codeOf(secret),
  });
  return { ...user, account, secret, recoveryCodes, nextCode: () => codeOf(secret, 1) };
}

export const createEnrolledUser = async (app) => enrol(await createUser(app));

/** Gives the password, and returns the page after it. */
export async function givePassword(app, { email, password }, options = {}) {
  const { page, redeem } = await beginSignIn(app, options);
  return { page: await page.submit({ email, password }), redeem };
}

export async function signInWithCode(app, user, code = user.recoveryCodes.pop()) {
  const { page, redeem } = await givePassword(app, user);
  return redeem(await page.submit({ code }));
}
