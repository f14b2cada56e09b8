import { interactionPolicy, type KoaContextWithOIDC } from 'oidc-provider';

const { base, Check, Prompt } = interactionPolicy;

/** When an authorization request stops at our pages. */
export function whenToShowPages() {
  const policy = base();
  // Clients are first-party.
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
  // RFC 8252 section 8.6: any program on the device can claim to be a native client.
  const isUnconfirmedNative = new Check(
    'native_client',
    'a native client needs the user to confirm',
    ({ oidc }) =>
      oidc.client?.applicationType === 'native' && !oidc.deviceCode && !oidc.result?.select_account,
  );
  policy.add(new Prompt({ name: 'select_account', requestable: true }, isUnconfirmedNative));
  return policy;
}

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
