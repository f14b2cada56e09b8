import type { Platform } from '../platform/context.ts';
import { asAppError } from '../platform/db/errors.ts';

export async function afterSignIn(platform: Platform, userId: string): Promise<void> {
  for (const react of platform.catalogue.afterSignIn) {
    await react(platform, userId).catch(logRefusal(platform, userId));
  }
}

/** What a feature refuses, such as one more member, must not keep the user from signing in. */
export const logRefusal = (platform: Platform, userId: string) => (error: unknown) => {
  const refusal = asAppError(error);
  if (!refusal) throw error;
  platform.logger.warn({ userId, reason: refusal.message }, 'refused after a sign-in');
};
