import { AppError, unavailable } from '../../errors.ts';
import { KeyedSemaphore } from '../../runtime/keyed-semaphore.ts';
import { takeTurn } from '../../runtime/turns.ts';

const MAX = { megabytes: 25, values: 500_000, errors: 1_000, waiting: 5 };
/** Up to here an answer is built in one go, which keeps its lookups in one batch. */
const UNPACED = { values: 5_000, errors: 100 };
const VALUES_PER_ERROR = 50;
/** Past either of these, a caller or a tenant gets one answer at a time. */
const LARGE = { bytes: 2_000_000, values: 50_000 };

const largeAnswers = new KeyedSemaphore(
  1,
  20_000,
  unavailable('Too many of your large answers are on their way at once. Try again.'),
  MAX.waiting,
);

/**
 * Cost is judged before a query runs, when nobody knows how long its unpaged lists and its texts
 * are. This measures the answer as it grows. The operations of a batch share one.
 */
export class AnswerMeter {
  /** Why the answer was given up, and the key of the root field that had been reached by then. */
  excess: { error: AppError; rootKey: string | undefined } | undefined;
  rootKey: string | undefined;
  /** Of `sharesOf`. */
  shares: string[] = [];
  #bytes = 0;
  #values = 0;
  #errors = 0;
  #place: Promise<void> | undefined;

  /** `delivered` resolves once the answer has left this process, or never will. */
  constructor(private readonly delivered: () => Promise<unknown>) {}

  add(bytes: number, values: number): void {
    this.#bytes += bytes;
    this.#values += values;
    if (this.#bytes > MAX.megabytes * 1e6) this.#exceed(`${MAX.megabytes} MB`);
    if (this.#values > MAX.values) this.#exceed(`${MAX.values} values`);
  }

  /** Returns what to wait for before the error is passed on, if anything. */
  addError(bytes: number): Promise<void> | undefined {
    this.add(bytes, 0);
    if ((this.#errors += 1) > MAX.errors) this.#exceed(`${MAX.errors} errors`);
    return this.#errors > UNPACED.errors && !this.excess
      ? this.#takeTurn(VALUES_PER_ERROR)
      : undefined;
  }

  /** What to wait for before that many more values are worked out, if anything. */
  turnFor(values: number): Promise<void> | undefined {
    return this.#values > UNPACED.values ? this.#takeTurn(values) : undefined;
  }

  /** False if it gave up. Hold no database connection: a client that does not read makes it wait. */
  async waitToSend(): Promise<boolean> {
    if (this.#bytes <= LARGE.bytes && this.#values <= LARGE.values) return true;
    await (this.#place ??= largeAnswers.acquire(...this.shares).then(
      (release) => void this.delivered().then(release, release),
      (error: unknown) => this.#giveUp(error as AppError),
    ));
    // Turning it into text takes long, and cannot be cut up.
    await this.#takeTurn(Infinity);
    return !this.excess;
  }

  #takeTurn(values: number): Promise<void> | undefined {
    return takeTurn(String(this.shares[0]), values);
  }

  #exceed(limit: string): void {
    if (this.excess) return;
    this.#giveUp(
      new AppError('QUERY_TOO_COMPLEX', `The answer would have more than ${limit}. Ask for less.`),
    );
  }

  #giveUp(error: AppError): void {
    this.excess ??= { error, rootKey: this.rootKey };
  }
}

/** Where an operation's context has its meter. In a WeakMap, the answer would outlive its request by far. */
export const METER = Symbol('meter');

export type Metered = object & { [METER]?: AnswerMeter };
