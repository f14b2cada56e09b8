import type { AppRequest, SignInStep } from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
import { findConnection } from './connection.service.ts';
import { findIdentity } from './identities.ts';
import { linkAccount } from './identity.service.ts';
import { switchPage } from './pages.ts';

const askedFor = ({ direct_sign_in: method }: AppRequest) => /^sso:(.+)$/.exec(String(method))?.[1];

/** Takes a browser that is signed in already to the provider that the app asks for. */
export const signOnStep: SignInStep = {
  name: 'sso-step-up',
  stage: 'first-factor',
  alsoWhenSignedIn: true,
  async isNeeded(platform, { passed, identityId }, params) {
    const id = params.prompt !== 'none' && askedFor(params);
    // A user may choose their password instead, but then the session's earlier sign-on does not count.
    const restsOnSession = passed[0] === 'session' || identityId !== undefined;
    if (!id || !restsOnSession || passed.includes('sso')) return false;
    return (await findConnection(platform, id)) !== undefined;
  },
  show: ({ path, params }) => ({
    redirectTo: path.replace(/step$/, `with/sso:${askedFor(params)}?stepUp=yes`),
  }),
};

/** Or a link and a provider of a stranger's could silently put a browser into the stranger's account. */
export const switchStep: SignInStep = {
  name: 'sso-switch',
  stage: 'first-factor',
  isNeeded: (_platform, { confinedTo, replaces }) => Boolean(confinedTo && replaces),
  async show(visit, { userId, replaces }) {
    const { email } = await getUser(visit.platform.database.acrossTenants, userId);
    return switchPage(visit, { from: String(replaces), to: email });
  },
  submit: () => true,
};

/** An account that has a credential of its own gives it once, before a provider may speak for it. */
export const linkStep: SignInStep = {
  name: 'sso-link',
  stage: 'first-factor',
  alsoWhenSignedIn: true,
  needsRecentCredential: true,
  isNeeded: async ({ database }, { identityId }) =>
    (await findIdentity(database.acrossTenants, identityId))?.isLinked === false,
  async show({ platform }, candidate) {
    await linkAccount(platform, candidate);
    return true as const;
  },
};
