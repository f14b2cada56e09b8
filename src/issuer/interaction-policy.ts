import { interactionPolicy, type KoaContextWithOIDC, type OIDCContext } from 'oidc-provider';
import type { Platform } from '../platform/context.ts';
import type { Candidate } from '../platform/pages/sign-in-hooks.ts';
import { hasHandover } from './handover.ts';
import { requestOf } from './mount.ts';
import { nextStep, SESSION } from './pages/sign-in-flow.ts';
import { isOutside } from './storage/clients.ts';
import { amrOf } from './storage/sign-ins.ts';
import { providerClaimOf } from './storage/provider-claim.ts';

const { base, Check, Prompt } = interactionPolicy;

/** When an authorization request stops at our pages. */
export function whenToShowPages(platform: Platform) {
  const policy = base();
  // Our own clients need no consent, and an outside app's is a step.
  policy.get('consent')?.checks.clear();
  policy
    .get('login')
    ?.checks.add(
      new Check(
        'reset_password',
        'a reset was asked for',
        'login_required',
        ({ oidc }) => oidc.params?.first_screen === 'reset_password' && !oidc.result?.login,
      ),
    );
  // The session may be confined, or another user's.
  const isHandedOver = new Check('handover', 'a mailed link has begun a sign-in', (ctx) => {
    const { result, params = {}, client, session } = ctx.oidc;
    const asking = { params, client, signedInAs: session?.accountId };
    return !result && hasHandover(platform, requestOf(ctx), asking);
  });
  policy.get('login')?.checks.add(isHandedOver);
  // RFC 8252 section 8.6: any program on the device can claim to be a native client.
  const isUnconfirmedNative = new Check(
    'native_client',
    'a native client needs the user to confirm',
    ({ oidc }) =>
      oidc.client?.applicationType === 'native' &&
      !isOutside(oidc.client) &&
      !oidc.deviceCode &&
      !oidc.result?.select_account,
  );
  policy.add(new Prompt({ name: 'select_account', requestable: true }, isUnconfirmedNative));
  const hasStepLeft = new Check(
    'step',
    'the user has to pass a step, such as a second factor',
    async ({ oidc }) => (await nextStep(platform, candidateOf(oidc), oidc.params)) !== undefined,
  );
  const details = ({ oidc }: KoaContextWithOIDC) => ({ candidate: candidateOf(oidc) });
  policy.add(new Prompt({ name: 'step' }, details, hasStepLeft));
  return policy;
}

/** The user of the session, which the prompts before this one have made sure of. */
const candidateOf = ({ session, result }: OIDCContext): Candidate => ({
  userId: String(session?.accountId),
  at: Number(session?.loginTs),
  amr: amrOf(session ?? {}),
  ...providerClaimOf(session ?? {}),
  passed: (result?.passed as string[] | undefined) ?? [SESSION],
  grantId: result?.grantId as string | undefined,
});

/** oidc-provider clears this cookie as it finishes, but the second half of a double click needs it. */
export async function keepResumeCookie(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  await next();
  if (ctx.method !== 'GET' || !/^\/(auth|device)\//.test(ctx.path)) return;
  const cookies = [ctx.res.getHeader('set-cookie') ?? []].flat().map(String);
  ctx.set(
    'set-cookie',
    cookies.filter((line) => !/^_interaction_resume.*expires=Thu, 01 Jan 1970/.test(line)),
  );
}
