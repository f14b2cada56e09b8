import { z } from 'zod';
import {
  appAddress,
  notFound,
  oidcClient,
  pageOfState,
  type Platform,
  type PublicRoute,
} from '../../platform/index.ts';
import { SsoProtocol } from './connection.entity.ts';
import { findConnection } from './connection.service.ts';
import { storeAnswer } from './saml-answers.ts';
import { sendFormScript } from './saml-post-binding.ts';
import { checkResponse, ourMetadata, stateIn } from './saml.ts';
import { chargeRedirect } from './sign-in.method.ts';

const posted = z.object({ SAMLResponse: z.string().catch(''), RelayState: z.string().catch('') });

async function connectionFor(platform: Platform, id: string | undefined, protocol?: SsoProtocol) {
  const connection = await findConnection(platform, id);
  if (!connection || connection.protocol !== (protocol ?? connection.protocol))
    throw notFound('Connection');
  return connection;
}

/** The sign-in's cookies are sent only to its own pages. Without a state of ours, it has expired. */
const pageOf = (state: unknown, id = '') =>
  `/sign-in/${pageOfState(state) ?? 'unknown'}/with/sso:${encodeURIComponent(id)}`;

const oidcCallback: PublicRoute = {
  method: 'GET',
  path: '/sso/:id/callback',
  isPublic: true,
  async handle({ config }, { params, query, url }, reply) {
    const { search } = new URL(url, config.PUBLIC_URL);
    await reply.redirect(pageOf(query.state, params.id) + search, 303);
  },
};

const samlCallback: PublicRoute = {
  method: 'POST',
  path: '/sso/:id/callback',
  isPublic: true,
  async handle(platform, { params, body, ip }, reply) {
    const connection = await connectionFor(platform, params.id, SsoProtocol.SAML);
    const { SAMLResponse, RelayState } = posted.safeParse(body).data ?? posted.parse({});
    const state = [RelayState, stateIn(SAMLResponse)].find(pageOfState);
    // Nobody asked for this answer, so nothing ties it to this browser. It is not even checked.
    if (!state) return reply.redirect(`/sso/${connection.id}/start`, 303);

    await chargeRedirect(platform, ip);
    const answer = await checkResponse(platform, connection, { state, SAMLResponse, ip }).catch(
      (error: unknown) => ({ cause: oidcClient.reasonOf(error) }),
    );
    const ticket = await storeAnswer(platform, connection, { state, answer });
    const query = new URLSearchParams({ state, ticket }).toString();
    return reply.redirect(`${pageOf(state, connection.id)}?${query}`, 303);
  },
};

/** For a sign-in that begins at the provider. Only an app can start one, so the user goes there. */
const start: PublicRoute = {
  method: 'GET',
  path: '/sso/:id/start',
  isPublic: true,
  async handle(platform, request, reply) {
    const { id } = await connectionFor(platform, request.params.id);
    const app = URL.parse((await appAddress(platform, request)) ?? '');
    if (!app) throw notFound('An app to go on to (APP_URL) was');
    app.searchParams.set('direct_sign_in', `sso:${id}`);
    await reply.redirect(app.href, 303);
  },
};

const metadata: PublicRoute = {
  method: 'GET',
  path: '/sso/:id/metadata',
  isPublic: true,
  async handle(platform, { params }, reply) {
    const connection = await connectionFor(platform, params.id, SsoProtocol.SAML);
    reply.type('application/samlmetadata+xml');
    return ourMetadata(platform, connection);
  },
};

export const routes = [oidcCallback, samlCallback, start, metadata, sendFormScript];
