import {
  email as emailRule,
  findTexts,
  html,
  inTransaction,
  MINUTE,
  networkOf,
  oidcClient,
  outsideTransaction,
  pageOfState,
  readerOf,
  SharedLimit,
  SYSTEM,
  takeOAuthState,
  textsFor,
  type MethodVisit,
  type PublicRoute,
  type SignInMethod,
} from '../../platform/index.ts';
import { accountFor } from './linking.service.ts';
import type { Provider } from './provider.ts';
import { callbackPath, callback, redirect } from './redirect-flow.ts';
import { texts } from './texts.ts';

/** Anyone can start one, and each makes the server ask the provider. */
const redirects = new SharedLimit({
  of: 'sign-ins from your network',
  points: 300,
  seconds: 10 * MINUTE,
});

const STATUS = { unavailable: 502, cancelled: 400, expired: 400, noAddress: 400, notProved: 409 };

const nameOf = ({ id }: Provider) => `social:${id}`;

export const methodOf = (provider: Provider): SignInMethod => ({
  name: nameOf(provider),
  label: (t, platform) => texts(t).continueWith(provider.title(platform)),
  isOffered: provider.isConfigured,
  usersAmong: (db, userIds) =>
    db.rows(
      'SELECT user_id AS "userId" FROM social_identities WHERE user_id = ANY ($1) AND provider = $2',
      [userIds, provider.id],
    ),

  async show(visit) {
    await redirects.charge(outsideTransaction(visit.platform), networkOf(visit.request.ip));
    if (visit.value('state')) return finish(visit, provider);
    const redirectTo = await redirect(visit, provider).catch(logFailure(visit, provider));
    return redirectTo ? { redirectTo } : problemPage(visit, provider, 'unavailable');
  },
});

/** The one address that a provider knows. The sign-in's cookies are sent only to its own pages. */
export const callbackRoute = (provider: Provider): PublicRoute => ({
  method: 'GET',
  path: callbackPath(provider),
  isPublic: true,
  async handle({ config }, { query, url }, reply) {
    const { search } = new URL(url, config.PUBLIC_URL);
    // Without a state of ours, that page says that it has expired.
    const page = pageOfState(query.state) ?? 'unknown';
    await reply.redirect(`/sign-in/${page}/with/${nameOf(provider)}${search}`, 303);
  },
});

async function finish(visit: MethodVisit, provider: Provider) {
  const oauthState = takeOAuthState(visit);
  if (!oauthState) return problemPage(visit, provider, 'expired');
  if (visit.value('error') === 'access_denied') return problemPage(visit, provider, 'cancelled');
  const profile = await callback(visit, provider, oauthState).catch(logFailure(visit, provider));
  if (!profile) return problemPage(visit, provider, 'unavailable');

  const locale = findTexts(readerOf(visit.request))?.language ?? null;
  const login = await inTransaction(visit.platform, { author: SYSTEM }, (ctx) =>
    accountFor(ctx, provider, profile, locale),
  );
  if (login === 'notProved')
    await visit.recordRefusal({ email: emailRule.parse(profile.email) }, 'address_not_proved');
  // What the provider asked of the user is not known, so it never counts as a second factor.
  return typeof login === 'string'
    ? problemPage(visit, provider, login)
    : { ...login, amr: ['fed'] };
}

const logFailure = (visit: MethodVisit, provider: Provider) => (error: unknown) => {
  const reason = oidcClient.reasonOf(error);
  visit.request.log.warn({ provider: provider.id, reason }, 'social sign-in failed');
  return undefined;
};

function problemPage(visit: MethodVisit, provider: Provider, problem: keyof typeof STATUS) {
  const t = texts(textsFor(visit));
  const title = provider.title(visit.platform);
  visit.reply.code(STATUS[problem]);
  return {
    title: t.failed(title),
    body: html`<p class="problem" role="alert">${t.problems[problem](title)}</p>
      <a class="button" href="${visit.path}">${t.tryAgain}</a>`,
  };
}
