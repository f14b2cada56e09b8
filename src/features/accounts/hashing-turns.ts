import { currentCaller } from '../../platform/db/work-scope.ts';
import { unavailable } from '../../platform/errors.ts';
import { KeyedSemaphore } from '../../platform/runtime/keyed-semaphore.ts';

/** Half of Node's four worker threads. Tokens are signed and verified on those too. */
const AT_ONCE = 2;
const WAIT_MS = 10_000;

const busy = unavailable('Too many passwords are being checked at once. Try again.');
const ofCaller = new KeyedSemaphore(1, WAIT_MS, busy, 50);
const ofAll = new KeyedSemaphore(AT_ONCE, WAIT_MS, busy, 200);
/** An imported hash can take seconds, and must not keep ours waiting. */
const ofImported = new KeyedSemaphore(1, WAIT_MS, busy, 200);

/** Each caller has one place in the common queue, so its flood is never ahead of another's hash. */
export function inHashingTurn<Result>(
  hash: () => Promise<Result>,
  { isImported = false } = {},
): Promise<Result> {
  const queue = isImported ? ofImported : ofAll;
  const caller = currentCaller();
  // A command, such as the import, has the process to itself.
  return caller === undefined ? hash() : ofCaller.run(caller, () => queue.run('', hash));
}
