import type Provider from 'oidc-provider';
import type { InteractionResults } from 'oidc-provider';
import type { Login } from '../../features/accounts/credentials.service.ts';
import { recordAttempt } from '../../features/accounts/sign-in-attempts.ts';
import type { Platform } from '../../platform/context.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import {
  SIGN_IN_STAGES,
  type AppRequest,
  type Candidate,
  type SignInStep,
} from '../../platform/pages/sign-in-hooks.ts';
import { toAcr } from '../storage/provider-claim.ts';
import { comesFrom, signedInUser } from './visitor.ts';

export interface PageSetup {
  platform: Platform;
  provider: () => Provider;
}

/** Stands in the place of a method, for a browser that is signed in already. */
export const SESSION = 'session';

export const byPassword = (login: Login): Candidate => ({
  ...login,
  amr: ['pwd'],
  method: 'password',
  passed: ['password'],
});

/** The authorization request that this browser is in the middle of. Throws if it has expired. */
export async function interactionOf({ provider }: PageSetup, { request, reply }: Visit) {
  const interaction = await provider().interactionDetails(request.raw, reply.raw);
  const { uid, params, prompt, result, returnTo } = interaction;
  comesFrom(request, params);
  const ofSession = prompt.details.candidate as Candidate | undefined;
  const goesOnFromSession = !result && ofSession?.userId === signedInUser({ request })?.id;
  return {
    uid,
    path: `/sign-in/${uid}`,
    params,
    /** Kept with the request, between one page and the next. */
    candidate: goesOnFromSession ? ofSession : (result?.candidate as Candidate | undefined),
    goesOnFromSession,
    /** Of the step that they have just passed. Encrypted, because it may show secrets. */
    lastPage: result?.lastPage as string | undefined,
    /** Where the browser goes on, if the user has passed everything already. */
    onward: result?.login && returnTo,
    isFinished: result?.isFinished === true,
    /** Whether the user who is signed in may go on with no credential. */
    offersSession: prompt.name === 'select_account',
  };
}

export async function nextStep(
  platform: Platform,
  candidate: Candidate,
  params: AppRequest = {},
): Promise<SignInStep | undefined> {
  const hasOnlySession = candidate.passed[0] === SESSION;
  const steps = platform.catalogue.signInSteps.filter(
    ({ name, alsoWhenSignedIn }) =>
      !candidate.passed.includes(name) && (!hasOnlySession || alsoWhenSignedIn),
  );
  for (const step of SIGN_IN_STAGES.flatMap((stage) => steps.filter((it) => it.stage === stage))) {
    if (await step.isNeeded(platform, candidate, params)) return step;
  }
  return undefined;
}

/** `advance`, for a user who has just given a first factor. */
export async function afterFirstFactor(setup: PageSetup, visit: Visit, user: Candidate) {
  const current = signedInUser(visit);
  const given = { ...user, replaces: current?.id === user.userId ? undefined : current?.email };
  const { candidate } = await interactionOf(setup, visit);
  const earlier = candidate?.userId === given.userId ? candidate : undefined;
  if (given.confinedTo && earlier && !earlier.confinedTo)
    return advance(setup, visit, together(setup.platform, earlier, given));
  if (!given.confinedTo && earlier?.identityId)
    return advance(setup, visit, together(setup.platform, given, earlier));
  return advance(setup, visit, given);
}

/**
 * A credential of the account's own, and the word of an organization's provider. That word counts
 * neither as a recent credential nor as a second factor.
 */
function together({ catalogue }: Platform, own: Candidate, vouched: Candidate): Candidate {
  const methods = catalogue.signInMethods.map(({ name }) => name);
  return {
    ...own,
    identityId: vouched.identityId,
    amr: [...new Set([...own.amr, 'fed'])],
    passed: [...new Set([...own.passed, ...vouched.passed.filter((it) => methods.includes(it))])],
  };
}

/** Every way in ends here: on to the next step, or back to the app when none is left. */
export async function advance(setup: PageSetup, visit: Visit, candidate: Candidate) {
  const { path, params } = await interactionOf(setup, visit);
  const { userId: accountId, at: ts, amr, method, passed, grantId } = candidate;
  const step = await nextStep(setup.platform, candidate, params);
  // Consent is asked on the browser's session, so that a sign-out ends a page that is left open.
  if (!step || step.stage === 'consent') {
    const login = { accountId, ts, amr, acr: toAcr(candidate) };
    if (method)
      await recordAttempt(setup.platform, visit, {
        userId: accountId,
        method,
        outcome: 'signed_in',
      });
    return backToApp(setup, visit, { login, passed, grantId });
  }
  await saveResult(setup, visit, { candidate });
  return { redirectTo: `${path}/step` };
}

export async function backToApp(setup: PageSetup, visit: Visit, result: InteractionResults = {}) {
  return { redirectTo: await saveResult(setup, visit, { ...result, select_account: {} }) };
}

/** Returns the address at which oidc-provider takes the result up. */
export async function saveResult(
  { provider }: PageSetup,
  { request: { raw: request }, reply: { raw: reply } }: Visit,
  result: InteractionResults,
): Promise<string> {
  // The abandoned half of a double click may end last. Its result would then stay behind unused.
  if (request.socket.destroyed) {
    const { result: saved, returnTo } = await provider().interactionDetails(request, reply);
    if (saved?.login ?? saved?.isFinished) return returnTo;
  }
  const stamped = { ...result, savedAt: Date.now() };
  return provider().interactionResult(request, reply, stamped, { mergeWithLastSubmission: false });
}
