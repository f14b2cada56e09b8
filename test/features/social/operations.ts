import { newAddress } from '../../support/account-flows.ts';
import { unique } from '../../support/database.ts';
import { beginSignIn } from '../../support/oauth.ts';

const UNAVAILABLE = /is unavailable, or gave an answer that we cannot use/;
export const NOT_PROVED = /has not confirmed that the address is yours/;

/** The claims of someone whom the app has not seen yet. */
export const newPerson = (claims = {}) => ({
  sub: unique('subject'),
  name: 'Pat Doe',
  email: newAddress(),
  email_verified: true,
  ...claims,
});

/** `page.leftFor` is then the provider's address. */
export const setOut = (app, provider, { parameters = {}, ...options } = {}) =>
  beginSignIn(app, {
    ...options,
    parameters: { direct_sign_in: `social:${provider}`, ...parameters },
  });

export async function viewerOf(session) {
  const query = '{ viewer { id name email emailVerified identities { id provider email } } }';
  return (await (await session.account()).request(query)).viewer;
}

const countAccounts = (app) =>
  app.sql(`SELECT (SELECT count(*) FROM users) AS users,
    (SELECT count(*) FROM social_identities) AS identities`);

/** Runs a sign-in that must create nothing. Returns what the user and the operator are told. */
export async function refusalOf(app, attempt) {
  const [before, logged] = [await countAccounts(app), app.logs.length];
  const { page } = await attempt();
  expect(await countAccounts(app)).toEqual(before);
  const { reason } =
    app.logs.slice(logged).find(({ msg }) => msg === 'social sign-in failed') ?? {};
  return { status: page.status, problem: page.problem ?? page.title, reason };
}

export const unavailable = (reason) => ({
  status: 502,
  problem: expect.stringMatching(UNAVAILABLE),
  reason: expect.stringMatching(reason),
});
