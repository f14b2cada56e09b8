import type Provider from 'oidc-provider';
import type { InteractionResults } from 'oidc-provider';
import type { Login } from '../../features/accounts/credentials.service.ts';
import type { Platform } from '../../platform/context.ts';
import type { Outcome, Visit } from '../../platform/pages/form-page.ts';
import {
  SIGN_IN_STAGES,
  type Candidate,
  type SignInStep,
} from '../../platform/pages/sign-in-hooks.ts';
import { comesFrom } from './visitor.ts';

export interface PageSetup {
  platform: Platform;
  provider: () => Provider;
}

/** Kept with the authorization request, between one page and the next. */
export type Progress = Login & Candidate;

/** The authorization request that this browser is in the middle of. Throws if it has expired. */
export async function interactionOf({ provider }: PageSetup, { request, reply }: Visit) {
  const interaction = await provider().interactionDetails(request.raw, reply.raw);
  const { uid, params, prompt, result, returnTo } = interaction;
  comesFrom(request, params);
  return {
    uid,
    path: `/sign-in/${uid}`,
    params,
    progress: result?.progress as Progress | undefined,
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
): Promise<SignInStep | undefined> {
  const { signInSteps } = platform.catalogue;
  for (const step of SIGN_IN_STAGES.flatMap((stage) =>
    signInSteps.filter((it) => it.stage === stage),
  )) {
    if (!candidate.passed.includes(step.name) && (await step.isNeeded(platform, candidate)))
      return step;
  }
  return undefined;
}

/** Every way in ends here: on to the next step, or back to the app when none is left. */
export async function advance(
  setup: PageSetup,
  visit: Visit,
  progress: Progress,
): Promise<Outcome> {
  const { path } = await interactionOf(setup, visit);
  const step = await nextStep(setup.platform, progress);
  if (!step)
    return backToApp(setup, visit, { login: { accountId: progress.userId, ts: progress.at } });
  await saveResult(setup, visit, { progress });
  return { redirectTo: `${path}/step` };
}

export async function backToApp(setup: PageSetup, visit: Visit, result: InteractionResults = {}) {
  return { redirectTo: await saveResult(setup, visit, { ...result, select_account: {} }) };
}

const saveResult = (
  { provider }: PageSetup,
  { request, reply }: Visit,
  result: InteractionResults,
) =>
  provider().interactionResult(request.raw, reply.raw, result, { mergeWithLastSubmission: false });
