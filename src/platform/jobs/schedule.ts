import { parseCronItems, type ParsedCronItem } from 'graphile-worker';
import { messageOf, SetupError } from '../errors.ts';
import type { Job } from './job.ts';

/** A run that falls into an outage is made up for once, if the outage ends within this time. */
const MAKE_UP_WITHIN_MS = 24 * 60 * 60_000;

/** However many instances there are, graphile-worker queues each run once. */
export function cronItemsOf({ name, schedule, maxAttempts }: Job): ParsedCronItem[] {
  if (schedule === undefined) return [];
  const options = { maxAttempts, backfillPeriod: MAKE_UP_WITHIN_MS, jobKey: name };
  try {
    return parseCronItems([{ task: name, match: schedule, options }]);
  } catch (error) {
    throw new SetupError(`The schedule of the job ${name} is not valid: ${messageOf(error)}`);
  }
}
