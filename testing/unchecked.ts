/** An answer, a row or a log line. Its shape depends on the query, which only the test knows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the test's assertions check it
export type Unchecked = Record<string, any>;
