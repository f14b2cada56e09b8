import { loginOf } from '../../features/accounts/credentials.service.ts';
import { en } from '../../locales/en.ts';
import { AppError, notFound } from '../../platform/errors.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { advance, interactionOf, nextStep, type PageSetup } from './sign-in-flow.ts';

// The pages of the methods and steps that features bring.

export function signInMethodPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (visit: Visit) => {
    const { path } = await interactionOf(setup, visit);
    const { name } = visit.request.params as { name: string };
    const method = platform.catalogue.signInMethods.find((it) => it.name === name);
    const outcome = await method?.[action]?.({ ...visit, platform, path: `${path}/with/${name}` });
    if (!outcome) throw notFound('That way to sign in was');
    if (!('userId' in outcome)) return outcome;
    return advance(setup, visit, { ...(await loginOf(platform, outcome.userId)), passed: [name] });
  };
  return { path: '/sign-in/:uid/with/:name', show: handle('show'), submit: handle('submit') };
}

export function signInStepPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (plain: Visit) => {
    const { path, progress, onward } = await interactionOf(setup, plain);
    if (!progress) return { redirectTo: onward ?? path };
    const step = await nextStep(platform, progress);
    if (!step) return advance(setup, plain, progress);

    const visit = { ...plain, platform, path: `${path}/step` };
    if (action === 'show') return step.show(visit, progress);
    if (!(await step.submit(visit, progress)))
      throw new AppError('BAD_USER_INPUT', en.refusals.wrongAnswer);
    return advance(setup, plain, { ...progress, passed: [...progress.passed, step.name] });
  };
  return { path: '/sign-in/:uid/step', show: handle('show'), submit: handle('submit') };
}
