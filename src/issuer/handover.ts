import type { FastifyRequest } from 'fastify';
import type { Client, KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import { stillHolds } from '../features/accounts/credentials.service.ts';
import { isRecent } from '../features/accounts/reauthentication.ts';
import { acceptByLink } from '../features/invitations/answering.service.ts';
import { inTransaction, type Platform } from '../platform/context.ts';
import type { FormPage, Visit } from '../platform/pages/form-page.ts';
import type { AppRequest } from '../platform/pages/sign-in-hooks.ts';
import { logRefusal } from './after-sign-in.ts';
import { requestOf } from './mount.ts';
import {
  afterFirstFactor,
  byPassword,
  interactionOf,
  type PageSetup,
} from './pages/sign-in-flow.ts';
import { signedInUser } from './pages/visitor.ts';
import { consumeHandover, deleteHandover, findHandover } from './storage/handovers.ts';
import { providerClaimOf } from './storage/provider-claim.ts';

// The page of a mailed link makes no session, which would skip the steps of a sign-in. It hands the
// password that it has seen over to an ordinary sign-in, as that one's first factor.

interface Asking {
  uid?: string;
  params: AppRequest;
  client: Client | undefined;
  signedInAs: string | undefined;
}

/** Whether the browser has a handover for this authorization request. */
export async function hasHandover(platform: Platform, request: FastifyRequest, asking: Asking) {
  const handover = await findHandover(platform, request);
  if (!handover) return false;
  const { uid, params, client, signedInAs } = asking;
  if (handover.interactionUid) return handover.interactionUid === uid;
  if (handover.signedInAs !== signedInAs || !isPlainRequest(params, client)) return false;
  // Only a request that names the user may replace the browser's session.
  return params.login_hint ? params.login_hint === handover.email : !signedInAs;
}

/** Any other request wants a certain page, or none at all. */
const isPlainRequest = (params: AppRequest, client: Client | undefined) =>
  client?.applicationType === 'web' &&
  !/login|select_account|none/.test(String(params.prompt)) &&
  ['max_age', 'first_screen', 'interaction_mode', 'direct_sign_in'].every((it) => !params[it]);

/** Skips the sign-in page for a user who has just given their password. */
export function skippedByHandover(page: (setup: PageSetup) => FormPage) {
  return (setup: PageSetup): FormPage => {
    const plain = page(setup);
    return {
      ...plain,
      async show(visit) {
        const login = await takeLogin(setup, visit);
        return login ? afterFirstFactor(setup, visit, byPassword(login)) : plain.show(visit);
      },
    };
  };
}

async function takeLogin(setup: PageSetup, visit: Visit) {
  const [{ platform }, { request }] = [setup, visit];
  if (request.method !== 'GET' || !(await findHandover(platform, request))) return undefined;
  const { uid, params, isFinished } = await interactionOf(setup, visit);
  const client = await setup.provider().Client.find(String(params.client_id));
  const asking = { uid, params, client, signedInAs: signedInUser(visit)?.id };
  if (isFinished || !(await hasHandover(platform, request, asking))) return undefined;
  const handover = await consumeHandover(platform, request);
  if (!handover?.passwordAt || !isRecent(handover.passwordAt)) return undefined;
  const login = { userId: handover.userId, at: handover.passwordAt };
  return (await stillHolds(platform.database.acrossTenants, login)) ? login : undefined;
}

/** A completed sign-in ends the handover. Its invitations are accepted before the app hears of that. */
export function finishHandover(platform: Platform) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const { result, session, entities } = (ctx as { oidc?: OIDCContext }).oidc ?? {};
    // The code is proof that no step is left.
    if (!result || !session || !entities?.AuthorizationCode) return;
    const handover = await deleteHandover(platform, requestOf(ctx));
    if (!handover) return;
    const { userId, invitations = [] } = handover;
    if (userId !== session.accountId || providerClaimOf(session).confinedTo) return;
    for (const invitation of invitations) {
      const token = await platform.vault.decrypt(invitation);
      await inTransaction(
        platform,
        { author: { type: 'user', id: userId }, poolShare: userId },
        (it) => acceptByLink(it, userId, token),
      ).catch(logRefusal(platform, userId));
    }
  };
}

/** Also in a browser that has no session yet. Invitations go on waiting, since they sign nobody in. */
export function forgetPasswordAtSignOut(platform: Platform) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    if (ctx.status === 303 && ctx.path.startsWith('/session/end'))
      await consumeHandover(platform, requestOf(ctx));
  };
}
