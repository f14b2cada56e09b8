import { beginSignIn } from '../../support/oauth.ts';

export const WRONG_CODE = /^That code is wrong, or no longer works/;

export const codeIn = ({ text }) => /^\d{8}$/m.exec(text)[0];

/** `page` then asks for the code. */
export async function askForCode(app, email, options = {}) {
  const parameters = { direct_sign_in: 'mailed-code', ...options.parameters };
  const { page, redeem } = await beginSignIn(app, { ...options, parameters });
  return { page: await page.submit({ email }), redeem };
}

/** The same, with the `code` from the mail. `enter` gives it. */
export async function receiveCode(app, mail, { email }, options = {}) {
  const { page, redeem } = await askForCode(app, email, options);
  const code = codeIn(await mail.about(email, 'Your sign-in code'));
  return { page, redeem, code, enter: () => page.submit({ code }) };
}
