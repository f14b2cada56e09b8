import type { Context } from './context.ts';

/** Reads a kind of file for the `import` command. */
export interface Importer {
  /** The values of `--from` that choose it. Without any, it gets the files that are not JSON. */
  products?: readonly string[];
  /** Runs before the database is opened. Throw a `SetupError` to refuse the file. */
  open: (path: string, options: ImporterOptions) => Promise<ReadSource>;
  /** Whether a file that was refused may be one of its own, so that `--from` is advised. */
  recognizes?: (path: string) => Promise<boolean>;
}

export interface ImporterOptions {
  from?: string;
  /** The path that `--hash-config` gives. */
  hashConfig?: string;
  progress?: Progress;
  /** The file, if it was read to tell its kind. A pipe cannot be read again. */
  bytes?: Buffer;
}

export type Progress = (what: string, done: number, total: number) => void;

/** A file of any format, turned into what an import file would hold. */
export interface Source {
  /** Checked by the import, as a JSON file is. */
  data: unknown;
  /** What is wrong with the file in its own terms, each with its place. Any one stops the import. */
  problems?: string[];
  /** Names the place in the file that a path in `data` came from. */
  describe?: (problem: { path: readonly PropertyKey[]; message: string }) => string;
  /** What the import cannot carry over, for the summary. */
  notes?: string[];
}

/** Runs inside the import's transaction, so what it looks up is still true when it is used. */
export type ReadSource = (ctx: Context) => Promise<Source>;
