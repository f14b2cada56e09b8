import {
  checkCredentials,
  passwordVersion,
  type Login,
} from '../../features/accounts/credentials.service.ts';
import { recordAttempt } from '../../features/accounts/sign-in-attempts.ts';
import { isRefusedPassword } from '../../features/import/demo-credentials.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError, unavailable } from '../../platform/errors.ts';
import { networkOf, outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import { email as emailRule } from '../../platform/input.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { cookieOptions } from '../../platform/pages/hosted-pages.ts';
import { KeyedSemaphore } from '../../platform/runtime/keyed-semaphore.ts';
import { HOUR, MINUTE } from '../../platform/runtime/seconds.ts';
import { hashSecret, randomSecret } from '../../platform/secrets/secrets.ts';

const ofAccountFromNetwork = new SharedLimit({
  of: 'failed sign-ins',
  points: 10,
  seconds: 15 * MINUTE,
});
const ofAccount = new SharedLimit({
  of: 'failed sign-ins to this account',
  points: 50,
  seconds: HOUR,
});
const ofNetwork = new SharedLimit({
  of: 'failed sign-ins from your network',
  points: 100,
  seconds: 15 * MINUTE,
});

type Count = [limit: SharedLimit, key: string];

const KNOWN_BROWSER = '_known';

/** Long enough for an office whose imported hashes are slow. Whoever waits holds nothing. */
const WAIT_MS = 60_000;
const busy = unavailable('Too many sign-ins at once. Try again.');

/**
 * An attempt counts as failed while it runs. So a network gets few at a time, or an office that
 * signs in all at once would reach the limits with right passwords.
 */
const turnsOfNetwork = new KeyedSemaphore(5, WAIT_MS, busy, 200);
/** Or a double click could use the last attempt twice, and one account could take all five turns. */
const turnsOfAccount = new KeyedSemaphore(1, WAIT_MS, busy, 200);

/** By the code of the error. */
const OUTCOMES: Record<string, string> = {
  BAD_USER_INPUT: 'wrong_password',
  FORBIDDEN: 'suspended',
  RATE_LIMITED: 'too_many_attempts',
};

/** The one place where a page checks a password. */
export async function signInWithPassword(
  platform: Platform,
  visit: Visit,
  given: string,
): Promise<Login> {
  const email = emailRule.safeParse(given).data ?? '';
  const isRefused = isRefusedPassword(platform, email, visit.value('password'));
  // No account has an empty password, so it fails as any wrong one does.
  const password = isRefused ? '' : visit.value('password');
  const network = networkOf(visit.request.ip);
  const check = () => checkCredentials(platform, { email, password });
  const attempt = async () =>
    countIfWrong(platform, await limitsFor(platform, visit, email), check);
  try {
    const login = await turnsOfAccount.run(`${email} ${network}`, () =>
      turnsOfNetwork.run(network, attempt),
    );
    rememberBrowser(platform, visit, email);
    return login;
  } catch (error) {
    const outcome = error instanceof AppError && OUTCOMES[error.code];
    if (outcome) await recordAttempt(platform, visit, { email, method: 'password', outcome });
    throw error;
  }
}

/** Counts first, so that no burst passes the limits, and refunds all but a wrong password. */
async function countIfWrong(platform: Platform, limits: Count[], check: () => Promise<Login>) {
  const store = outsideTransaction(platform);
  let toRefund: Count[] = [];
  try {
    for (const [limit, key] of limits) {
      // A charge that is refused has been counted too.
      toRefund.push([limit, key]);
      await limit.charge(store, key);
    }
    return await check();
  } catch (error) {
    if (error instanceof AppError && error.code === 'BAD_USER_INPUT') toRefund = [];
    throw error;
  } finally {
    await Promise.all(toRefund.map(([limit, key]) => limit.refund(store, key)));
  }
}

/** A browser that has proved itself has an allowance of its own, which no stranger can use up. */
export function rememberBrowser(platform: Platform, { reply }: Visit, email: string): void {
  const value = `${hashSecret(email)}:${randomSecret(12)}`;
  reply.setCookie(KNOWN_BROWSER, value, { ...cookieOptions(platform), maxAge: 365 * 24 * HOUR });
}

async function limitsFor(platform: Platform, { request }: Visit, email: string): Promise<Count[]> {
  // Guesses count against one password, so a reset in any browser ends the wait in all of them.
  const version = await passwordVersion(platform, email);
  const { value: browser } = request.unsignCookie(request.cookies[KNOWN_BROWSER] ?? '');
  if (browser?.startsWith(hashSecret(email)))
    return [[ofAccountFromNetwork, `${browser} ${version}`]];
  const network = networkOf(request.ip);
  // The account's comes last, so that a network which is over its limits cannot touch it.
  return [
    [ofNetwork, network],
    [ofAccountFromNetwork, `${email} ${network} ${version}`],
    [ofAccount, `${email} ${version}`],
  ];
}
