import type Provider from 'oidc-provider';
import type { Login } from '../../features/accounts/credentials.service.ts';
import type { Platform } from '../../platform/context.ts';
import type { Outcome, Visit } from '../../platform/pages/form-page.ts';
import {
  SIGN_IN_STAGES,
  type Candidate,
  type SignInStep,
} from '../../platform/pages/sign-in-hooks.ts';

export interface PageSetup {
  platform: Platform;
  provider: () => Provider;
}

/** Kept with the authorization request, between one page and the next. */
export type Progress = Login & Candidate;

/** The authorization request that this browser is in the middle of. Throws if it has expired. */
export async function interactionOf({ provider }: PageSetup, { request, reply }: Visit) {
  const { uid, params, result } = await provider().interactionDetails(request.raw, reply.raw);
  return { path: `/sign-in/${uid}`, params, progress: result?.progress as Progress | undefined };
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
  const result = step ? { progress } : { login: { accountId: progress.userId, ts: progress.at } };
  const app = await setup.provider().interactionResult(visit.request.raw, visit.reply.raw, result, {
    mergeWithLastSubmission: false,
  });
  return { redirectTo: step ? `${path}/step` : app };
}
