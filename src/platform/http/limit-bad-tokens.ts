import { TokenExpired, type Authenticate } from '../auth/authenticate.ts';
import { AppError } from '../errors.ts';
import { callerLimit } from './rate-limit.ts';

/**
 * Counts refused tokens for each network. A good token always passes, and expired ones are counted
 * apart, so that nobody can lock their neighbours out or keep them from refreshing.
 */
export function limitBadTokens(isOn: boolean, authenticate: Authenticate): Authenticate {
  const chargeInvalid = callerLimit(isOn, { of: 'requests with an invalid token', points: 300 });
  const chargeExpired = callerLimit(isOn, { of: 'requests with an expired token' });
  return (credentials) =>
    authenticate(credentials).catch(async (error: unknown) => {
      if (error instanceof AppError && error.code === 'UNAUTHENTICATED') {
        const charge = error instanceof TokenExpired ? chargeExpired : chargeInvalid;
        await charge(undefined, credentials.ip);
      }
      throw error;
    });
}
