import type { Feature } from '../../platform/index.ts';
import { AccountResolver } from './account.resolver.ts';
import * as events from './events.ts';
import { accountData } from './personal-data.ts';
import { attemptData, oldAttempts } from './sign-in-attempts.ts';
import { SignInResolver } from './sign-in.resolver.ts';
import { User } from './user.entity.ts';

export const accounts: Feature = {
  entities: [User],
  resolvers: [AccountResolver, SignInResolver],
  events: Object.values(events),
  sweeps: [{ table: 'account_links', where: 'expires_at < now()' }, oldAttempts],
  personalData: [accountData, attemptData],
};

export { User } from './user.entity.ts';
export { Viewer } from './user.types.ts';
export { getUser, getVerifiedUser } from './account.service.ts';
export { userCreated, userDeleted, userEmailChanged, userUpdated } from './events.ts';

// For a way to sign in, or a credential, of your own
export { PasswordArg } from './account.inputs.ts';
export {
  asCandidate,
  lockAccount,
  stillHolds as isLoginValid,
  type Login,
} from './credentials.service.ts';
export { setAddress } from './email-change.service.ts';
export { notify as notifyUser } from './notices.ts';
export {
  hashFirst as withPasswordCheck,
  isRecent,
  lockSignIn,
  reauthenticate,
  RECENT_SECONDS,
} from './reauthentication.ts';
export { claimAccount, createAccount, markVerified } from './registration.service.ts';
export { assertCanStillSignIn, hasPassword, usersOfMethods } from './ways-in.ts';
