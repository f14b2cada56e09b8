import { loginOf, UnusableAccount } from '../../features/accounts/credentials.service.ts';
import { recordAttempt } from '../../features/accounts/sign-in-attempts.ts';
import { AppError, notFound } from '../../platform/errors.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { withLink } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { findMethod, type AppRequest, type Attempter } from '../../platform/pages/sign-in-hooks.ts';
import { afterFirstFactor, interactionOf, type PageSetup } from './sign-in-flow.ts';
import { carryAddress } from './typed-address.ts';
import { signedInUser } from './visitor.ts';

const DOUBLE_CLICK_SECONDS = 10;

/** The page of the ways to sign in that features bring. */
export function signInMethodPage(setup: PageSetup): FormPage {
  const { platform } = setup;
  const handle = (action: 'show' | 'submit') => async (plain: Visit) => {
    const interaction = await interactionOf(setup, plain);
    const { path, params, candidate } = interaction;
    const { name } = plain.request.params as { name: string };
    const { method, variant } = findMethod(platform, name) ?? {};
    if (!method) throw notFound('That way to sign in was');
    const recordRefusal = (who: Attempter, outcome: string) =>
      recordAttempt(platform, plain, { ...who, method: method.name, outcome });
    const recordIfSuspended = async (error: unknown): Promise<never> => {
      if (error instanceof UnusableAccount)
        await recordRefusal({ userId: error.userId }, 'suspended');
      throw error;
    };
    // Wherever our own session would not do, another site's will not either.
    const wantsCredential =
      Boolean(candidate ?? signedInUser(plain)) || (await refusesSession(setup, params));
    const here = { platform, params, wantsCredential, variant, path: `${path}/with/${name}` };
    const email = carryAddress(platform, plain, { path, params });
    const ask = async () => method[action]?.({ ...plain, ...here, email, recordRefusal });
    const outcome = await ask().catch((error: unknown) => {
      const isWrongCode = error instanceof AppError && error.details.field === 'code';
      const redirectTo = isWrongCode && afterFirstClick(plain, interaction, method.name);
      return redirectTo ? { redirectTo } : recordIfSuspended(error);
    });
    if (!outcome) throw notFound('That way to sign in was');
    if ('redirectTo' in outcome) return outcome;
    if (!('userId' in outcome)) {
      const t = textsFor(plain);
      const page = withLink(outcome, path, t.signIn.otherWay);
      // Someone who is signed in already needs a way back to the app.
      return candidate ? withLink(page, `${path}/step?cancel=yes`, t.cancel) : page;
    }

    const login = await loginOf(platform, outcome.userId).catch(recordIfSuspended);
    const { at = login.at, amr = [], identityId, confinedTo } = outcome;
    const proof = { at, amr, identityId, confinedTo, method: method.name, passed: [method.name] };
    return afterFirstFactor(setup, plain, { ...login, ...proof });
  };
  return { path: '/sign-in/:uid/with/:name', show: handle('show'), submit: handle('submit') };
}

/** A code works once, and a browser shows only the answer to the second half of a double click. */
function afterFirstClick(
  visit: Visit,
  { path, onward, isFinished, candidate }: Awaited<ReturnType<typeof interactionOf>>,
  method: string,
) {
  if (isFinished) return signedInUser(visit) && path;
  const hasJustPassed =
    candidate?.method === method && Date.now() / 1000 - candidate.at < DOUBLE_CLICK_SECONDS;
  return hasJustPassed ? `${path}/step` : onward;
}

async function refusesSession(setup: PageSetup, params: AppRequest): Promise<boolean> {
  if (params.max_age !== undefined || String(params.prompt).split(' ').includes('login'))
    return true;
  const client = await setup.provider().Client.find(String(params.client_id));
  return client?.applicationType === 'native';
}
