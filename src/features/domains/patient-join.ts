import {
  asAppError,
  enqueue,
  inTransaction,
  type Job,
  type Platform,
} from '../../platform/index.ts';

const SIGN_IN_WAITS_MS = 1_000;

interface Joining<Found> {
  jobName: string;
  /** The organization that the user may join now, if there is one. */
  find: (platform: Platform, userId: string) => Promise<Found | undefined>;
  join: (platform: Platform, found: Found, userId: string, maxWaitMs?: number) => Promise<void>;
}

/** A join at sign-in. If the organization is busy, the sign-in goes on and a job judges it afresh. */
export function patientJoin<Found extends { organizationId: string }>({
  jobName,
  find,
  join,
}: Joining<Found>) {
  const job: Job<{ userId: string }> = {
    name: jobName,
    concurrency: 2,
    maxAttempts: 10,
    async run(platform, { userId }) {
      const found = await find(platform, userId);
      if (!found) return;
      await join(platform, found, userId).catch((error: unknown) => {
        const refusal = asAppError(error);
        if (!refusal || isBusy(error)) throw error;
        platform.logger.warn({ userId, reason: refusal.message }, 'refused after a sign-in');
      });
    },
  };

  async function afterSignIn(platform: Platform, userId: string): Promise<void> {
    const found = await find(platform, userId);
    if (!found) return;
    await join(platform, found, userId, SIGN_IN_WAITS_MS).catch(async (error: unknown) => {
      if (!isBusy(error)) throw error;
      const [key, queue] = [`${jobName}:${userId}`, `${jobName}:${found.organizationId}`];
      await inTransaction(platform, { author: { type: 'user', id: userId } }, (ctx) =>
        enqueue(ctx, job, [{ payload: { userId }, key, queue }]),
      );
    });
  }

  return { job, afterSignIn };
}

export const isBusy = (error: unknown) => asAppError(error)?.code === 'SERVICE_UNAVAILABLE';
