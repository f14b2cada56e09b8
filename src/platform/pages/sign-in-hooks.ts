import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../context.ts';
import type { Outcome, Visit } from './form-page.ts';

/** A sign-in passes these in order. The first factor is the password, or a feature's method. */
export const SIGN_IN_STAGES = ['first-factor', 'second-factor', 'conditions'] as const;

export interface SignInVisit extends Visit {
  platform: Platform;
  /** Of this page: where its form posts to, or where another site should send the user back. */
  path: string;
}

/** A user who has given a first factor. */
export interface Candidate {
  userId: string;
  /** The name of the method, such as "password", and those of the steps that were passed since. */
  passed: string[];
}

type MethodOutcome = Outcome | { userId: string };

/** Another first factor than the password. Return `{ userId }` once you know who the user is. */
export interface SignInMethod {
  /** Part of the page's URL. */
  name: string;
  /** Of its link on the sign-in page. */
  label: string | ((t: Texts) => string);
  show(visit: SignInVisit): MethodOutcome | Promise<MethodOutcome>;
  submit?(visit: SignInVisit): Promise<MethodOutcome>;
}

/** A page between the first factor and the app, whichever method gave that factor. */
export interface SignInStep {
  name: string;
  stage: Exclude<(typeof SIGN_IN_STAGES)[number], 'first-factor'>;
  isNeeded(platform: Platform, candidate: Candidate): boolean | Promise<boolean>;
  show(visit: SignInVisit, candidate: Candidate): Outcome | Promise<Outcome>;
  /** Whether the user has passed. Throw an `AppError` to show the form again with its message. */
  submit(visit: SignInVisit, candidate: Candidate): boolean | Promise<boolean>;
}
