/** Runs a change in a new transaction of the field, with its lock, live check and guards. */
export type Mutate = <Result>(change: () => Promise<Result>) => Promise<Result>;

class AfterCommit<Result> {
  constructor(
    readonly work: (mutate: Mutate) => Promise<Result>,
    readonly hasOnlyChecked = false,
  ) {}
}

/**
 * For a mutation to return, if its answer comes from another service. The work runs once the
 * transaction has committed, so it holds no lock and no connection. It gives the field's value.
 */
export const afterCommit = <Result>(work: () => Promise<Result>) => new AfterCommit(() => work());

/**
 * The same for a mutation that must wait for something before it makes its change, which it passes
 * to `mutate`. Until then it has only checked and counted, so a retry may begin anew.
 */
export const afterChecks = <Result>(work: (mutate: Mutate) => Promise<Result>) =>
  new AfterCommit(work, true);

export const hasOnlyChecked = (result: unknown) =>
  result instanceof AfterCommit && result.hasOnlyChecked;

/** The change that follows the checks may itself end in an `afterCommit`. */
export const finishAfterCommit = (result: unknown, mutate: Mutate): unknown =>
  result instanceof AfterCommit
    ? Promise.resolve(result.work(mutate)).then((next) => finishAfterCommit(next, mutate))
    : result;
