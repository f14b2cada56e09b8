import { inTransaction, SYSTEM, type OrganizationContext, type Platform } from '../context.ts';
import { AppError } from '../errors.ts';
import { enqueue, type Attempt, type Job } from './job.ts';

const BATCH_SIZE = 5_000;

type Given<Payload> = Payload & { organizationId: string };

interface Definition<Payload> extends Partial<Pick<Job, 'concurrency' | 'maxAttempts'>> {
  name: string;
  /** Also runs it for each organization by the clock: five cron fields, in UTC. */
  schedule?: string;
  /** One transaction, in which `ctx.db` sees the organization alone. */
  run: (ctx: OrganizationContext, payload: Given<Payload>, attempt: Attempt) => Promise<void>;
}

/** A job that works in the organization that its payload names, unless that has been deleted. */
export function organizationJob<Payload = object>({ run, ...rest }: Definition<Payload>) {
  const job: Job<Given<Payload>> = {
    concurrency: 2,
    maxAttempts: 10,
    ...rest,
    async run(platform, payload, attempt) {
      if (!payload.organizationId) return queueForEach(platform, job);
      const progress = { hasBegun: false };
      try {
        await platform.inOrganization(payload.organizationId, (ctx) => {
          progress.hasBegun = true;
          return run(ctx, payload, attempt);
        });
      } catch (error) {
        const isGone =
          !progress.hasBegun && error instanceof AppError && error.code === 'NOT_FOUND';
        if (!isGone) throw error;
      }
    },
  };
  return job;
}

/** A job of its own for each organization, so that one which fails holds up no other. */
async function queueForEach<Payload>(platform: Platform, job: Job<Given<Payload>>): Promise<void> {
  if (!job.schedule) throw new Error(`The job ${job.name} needs an organizationId in its payload.`);
  await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
    const organizations = await ctx.acrossTenants.rows<{ id: string }>(
      'SELECT id FROM organizations WHERE closed_at IS NULL',
    );
    const requests = organizations.map(({ id }) => ({
      payload: { organizationId: id } as Given<Payload>,
      key: `${job.name}:${id}`,
    }));
    while (requests.length > 0) await enqueue(ctx, job, requests.splice(0, BATCH_SIZE));
  });
}
