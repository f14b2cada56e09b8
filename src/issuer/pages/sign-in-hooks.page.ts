import { loginOf, stillHolds } from '../../features/accounts/credentials.service.ts';
import { isRecent } from '../../features/accounts/reauthentication.ts';
import { en } from '../../locales/en.ts';
import { AppError, notFound } from '../../platform/errors.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { html } from '../../platform/pages/html.ts';
import { links, type PageContent } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { offeredMethods } from '../../platform/pages/sign-in-hooks.ts';
import { advance, backToApp, interactionOf, nextStep, type PageSetup } from './sign-in-flow.ts';

// The pages of the methods and steps that features bring.

export function signInMethodPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (plain: Visit) => {
    const { path, params } = await interactionOf(setup, plain);
    const { name } = plain.request.params as { name: string };
    const method = offeredMethods(platform).find((it) => it.name === name);
    const visit = { ...plain, platform, params, path: `${path}/with/${name}` };
    const outcome = await method?.[action]?.(visit);
    if (!outcome) throw notFound('That way to sign in was');
    if ('redirectTo' in outcome) return outcome;
    if (!('userId' in outcome)) return withWayOut(outcome, path, textsFor(plain).signIn.otherWay);

    const login = await loginOf(platform, outcome.userId);
    const { at = login.at, amr = [] } = outcome;
    return advance(setup, plain, { ...login, at, amr, passed: [name] });
  };
  return { path: '/sign-in/:uid/with/:name', show: handle('show'), submit: handle('submit') };
}

export function signInStepPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (plain: Visit) => {
    const { path, params, candidate, onward } = await interactionOf(setup, plain);
    if (!candidate) return { redirectTo: onward ?? path };
    if (plain.value('cancel')) return backToApp(setup, plain, CANCELLED);
    const step = await nextStep(platform, candidate, params);
    if (!step) return advance(setup, plain, candidate);
    const isTooOld = step.needsRecentCredential && !isRecent(candidate.at);
    if (isTooOld || !(await stillHolds(platform.database.acrossTenants, candidate))) {
      return { redirectTo: `${path}?screen=again` };
    }

    const t = textsFor(plain);
    const visit = { ...plain, platform, params, path: `${path}/step` };
    if (action === 'show') {
      const page = await step.show(visit, candidate);
      return 'redirectTo' in page ? page : withWayOut(page, `${visit.path}?cancel=yes`, t.cancel);
    }
    const verdict = await step.submit(visit, candidate);
    if (!verdict) throw new AppError('BAD_USER_INPUT', en.refusals.wrongAnswer);
    const { amr = [], page } = verdict === true ? {} : verdict;
    const next = await advance(setup, plain, {
      ...candidate,
      amr: [...new Set([...candidate.amr, ...amr])],
      passed: [...candidate.passed, step.name],
    });
    const button = html`<a class="button" href="${next.redirectTo}">${t.continue}</a>`;
    return page ? { ...page, body: html`${page.body} ${button}` } : next;
  };
  return { path: '/sign-in/:uid/step', show: handle('show'), submit: handle('submit') };
}

const CANCELLED = { error: 'access_denied', error_description: 'the user cancelled' };

const withWayOut = (page: PageContent, href: string, label: string) => ({
  ...page,
  body: html`${page.body} ${links({ href, label })}`,
});
