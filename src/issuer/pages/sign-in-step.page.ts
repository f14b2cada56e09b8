import { stillHolds } from '../../features/accounts/credentials.service.ts';
import { isRecent } from '../../features/accounts/reauthentication.ts';
import { recordAttempt } from '../../features/accounts/sign-in-attempts.ts';
import { en } from '../../locales/en.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { html, Html } from '../../platform/pages/html.ts';
import { withLink, type PageContent } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import type { Candidate, SignInStep, SignInVisit } from '../../platform/pages/sign-in-hooks.ts';
import {
  advance,
  backToApp,
  interactionOf,
  nextStep,
  saveResult,
  SESSION,
  type PageSetup,
} from './sign-in-flow.ts';

const CANCELLED = { error: 'access_denied', error_description: 'the user cancelled' };

/** The page of the steps that features bring. */
export function signInStepPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (plain: Visit) => {
    const interaction = await interactionOf(setup, plain);
    const { path, params, candidate, lastPage, onward } = interaction;
    const visit = { ...plain, platform, params, path: `${path}/step` };
    const [t, again] = [textsFor(plain), { redirectTo: `${path}?screen=again` }];
    if (!candidate) return { redirectTo: onward ?? path };
    if (plain.value('cancel')) return backToApp(setup, plain, CANCELLED);
    if (!(await stillHolds(platform.database.acrossTenants, candidate))) return again;
    if (lastPage) {
      if (plain.value('seen')) return advance(setup, plain, candidate);
      const button = html`<a class="button" href="${visit.path}?seen=yes">${t.continue}</a>`;
      const page = await unseal(platform, lastPage);
      return { ...page, body: html`${page.body} ${button}` };
    }

    const step = await nextStep(platform, candidate, params);
    const needsSession = step?.stage === 'consent' && !interaction.goesOnFromSession;
    if (!step || needsSession) return advance(setup, plain, candidate);
    const hasRecentCredential = !candidate.confinedTo && isRecent(candidate.at);
    if (step.needsRecentCredential && !hasRecentCredential) return again;
    const shown = action === 'show' && (await step.show(visit, candidate));
    if (typeof shown === 'object') {
      // The consent form has a button for it.
      if ('redirectTo' in shown || step.stage === 'consent') return shown;
      return withLink(shown, `${visit.path}?cancel=yes`, t.cancel);
    }
    const verdict = shown || (await submitStep(step, visit, candidate));
    const { amr = [], page, grantId = candidate.grantId } = verdict === true ? {} : verdict;
    const further = {
      ...candidate,
      amr: [...new Set([...candidate.amr, ...amr])],
      passed: [...candidate.passed, step.name],
      grantId,
    };
    if (!page) return advance(setup, plain, further);
    // Kept, because a browser shows only the answer to the second half of a double click.
    await saveResult(setup, plain, { candidate: further, lastPage: await seal(platform, page) });
    return { redirectTo: visit.path };
  };
  return { path: '/sign-in/:uid/step', show: handle('show'), submit: handle('submit') };
}

/** Throws unless the user has passed, and records a refusal among their attempts. */
async function submitStep(step: SignInStep, visit: SignInVisit, candidate: Candidate) {
  try {
    const verdict = await step.submit?.(visit, candidate);
    if (!verdict) throw new AppError('BAD_USER_INPUT', en.refusals.wrongAnswer);
    return verdict;
  } catch (error) {
    // By then the user has signed in.
    if (!(error instanceof AppError) || step.stage === 'consent') throw error;
    const { userId, method = SESSION } = candidate;
    await recordAttempt(visit.platform, visit, { userId, method, outcome: outcomeOf(step, error) });
    throw error;
  }
}

function outcomeOf({ stage }: SignInStep, { code }: AppError) {
  if (code === 'RATE_LIMITED') return 'too_many_attempts';
  const isWrongFactor = stage === 'second-factor' && code === 'BAD_USER_INPUT';
  return isWrongFactor ? 'wrong_second_factor' : 'step_refused';
}

const seal = ({ vault }: Platform, page: PageContent) => vault.encrypt(JSON.stringify(page));

async function unseal({ vault }: Platform, sealed: string): Promise<PageContent> {
  const page = JSON.parse(await vault.decrypt(sealed)) as PageContent;
  return { ...page, body: new Html(page.body.markup) };
}
