import { checkCredentials, type Login } from '../../features/accounts/credentials.service.ts';
import { isRefusedPassword } from '../../features/import/demo-credentials.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError, unavailable } from '../../platform/errors.ts';
import { networkOf, outside, SharedLimit } from '../../platform/http/rate-limit.ts';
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

const KNOWN_BROWSER = '_known';

/** One attempt at a time for each account, or a burst would pass the limits before any had failed. */
const turns = new KeyedSemaphore(1, 10_000, unavailable('Too many sign-ins at once. Try again.'));

/** The one place where a page checks a password. */
export async function signInWithPassword(
  platform: Platform,
  visit: Visit,
  given: string,
): Promise<Login> {
  const email = emailRule.safeParse(given).data ?? '';
  const store = outside(platform);
  const limits = limitsFor(visit, email);
  const endTurn = await turns.acquire(email);
  try {
    await Promise.all(limits.map(([limit, key]) => limit.assertOpen(store, key)));
    const isRefused = isRefusedPassword(platform, email, visit.value('password'));
    // No account has an empty password, so it fails as any wrong one does.
    const login = await checkCredentials(platform, {
      email,
      password: isRefused ? '' : visit.value('password'),
    });
    rememberBrowser(platform, visit, email);
    return login;
  } catch (error) {
    if (error instanceof AppError && error.code === 'BAD_USER_INPUT') {
      await Promise.all(limits.map(([limit, key]) => limit.penalize(store, key)));
    }
    throw error;
  } finally {
    endTurn();
  }
}

/** A browser that has proved itself has an allowance of its own, which no stranger can use up. */
export function rememberBrowser(platform: Platform, { reply }: Visit, email: string): void {
  const value = `${hashSecret(email)}:${randomSecret(12)}`;
  reply.setCookie(KNOWN_BROWSER, value, { ...cookieOptions(platform), maxAge: 365 * 24 * HOUR });
}

function limitsFor({ request }: Visit, email: string): [SharedLimit, string][] {
  const { value: browser } = request.unsignCookie(request.cookies[KNOWN_BROWSER] ?? '');
  if (browser?.startsWith(hashSecret(email))) return [[ofAccountFromNetwork, browser]];
  const network = networkOf(request.ip);
  return [
    [ofAccountFromNetwork, `${email} ${network}`],
    [ofAccount, email],
    [ofNetwork, network],
  ];
}
