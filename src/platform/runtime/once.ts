/** Does the work when it is first asked for, and gives the same result from then on. */
export function once<Result extends object>(work: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= work());
}
