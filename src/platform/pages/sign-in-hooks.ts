import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../context.ts';
import type { Db } from '../db/db.ts';
import type { Outcome, Visit } from './form-page.ts';
import type { PageContent } from './layout.ts';

/** A sign-in passes these in order. The first factor is the password, or a feature's method. */
export const SIGN_IN_STAGES = ['first-factor', 'second-factor', 'conditions', 'consent'] as const;

/** The parameters of the app's authorization request. For an outside app, we set `outside_app` to its name. */
export type AppRequest = Readonly<Record<string, unknown>>;

export interface SignInVisit extends Visit {
  platform: Platform;
  /** Of this page: where its form posts to, or where another site should send the user back. */
  path: string;
  params: AppRequest;
}

/** Whose sign-in was tried: an account, or whichever has this address. */
export type Attempter = { userId: string } | { email: string };

export interface MethodVisit extends SignInVisit {
  /** A session at another site is not enough. The user must give a credential there, or at least confirm. */
  wantsCredential: boolean;
  /** What follows the colon in `<name>:<variant>`. */
  variant?: string;
  /** The address that the user gave last in this sign-in, or else `login_hint`. It proves nothing. */
  email: string;
  /** Adds a refusal to the account's `signInAttempts`. Call it outside any transaction. */
  recordRefusal: (who: Attempter, outcome: Lowercase<string>) => Promise<void>;
}

/** What an organization's own identity provider has said of a user. It is trusted in that one alone. */
export interface ProviderClaim {
  /** A row of `organization_identities`. */
  identityId?: string;
  /** The only organization that the sign-in reaches, until the account's own credential is given. */
  confinedTo?: string;
}

/** A user who has given a first factor. */
export interface Candidate extends ProviderClaim {
  userId: string;
  /** When they gave it, in epoch seconds. */
  at: number;
  /** What they have proved so far, in the words of RFC 8176, such as `pwd`, `otp` and `mfa`. */
  amr: string[];
  /** The name of the method, such as "password", and those of the steps that were passed since. */
  passed: string[];
  /** The method that has just given the first factor. It is missing once the browser has its session. */
  method?: string;
  /** The address of another user, whom this sign-in would sign out of the browser. */
  replaces?: string;
  /** The sign-in that their consent has made for an outside app. */
  grantId?: string;
}

/** Pass on the `at` of `lockAccount`, so that a password reset at the same moment ends this sign-in too. */
type Identified = Pick<Candidate, 'userId'> &
  Partial<Pick<Candidate, 'at' | 'amr'>> &
  ProviderClaim;

type MethodOutcome = Outcome | Identified;

/** Another first factor than the password. Return `{ userId }` once you know who the user is. */
export interface SignInMethod {
  /** Part of the page's URL, and the value of `direct_sign_in` that leads straight to it. */
  name: string;
  /** Also answers to `<name>:<variant>`, for a method that has many providers. */
  hasVariants?: boolean;
  /** Of its link on the sign-in page. */
  label: string | ((t: Texts, platform: Platform) => string);
  /** In place of a link it gets a button, which posts the sign-in form's `email` to its `submit`. */
  takesAddress?: boolean;
  /** For a method that depends on settings. */
  isOffered?(platform: Platform): boolean;
  /** Those of these users who have a credential for it. */
  usersAmong?(acrossTenants: Db, userIds: readonly string[]): Promise<{ userId: string }[]>;
  /** The variant for a user who has typed this address on the sign-in page, and no password. */
  variantFor?(platform: Platform, email: string): Promise<string | undefined>;
  show(visit: MethodVisit): MethodOutcome | Promise<MethodOutcome>;
  submit?(visit: MethodVisit): Promise<MethodOutcome>;
}

/** What passing a step has proved, and a page that is shown until the user goes on. */
export interface Passed {
  amr?: string[];
  page?: PageContent;
  /** Of the stage `consent`: the sign-in that the outside app gets. */
  grantId?: string;
}

/** A page between the first factor and the app, whichever method gave that factor. */
export interface SignInStep {
  name: string;
  stage: (typeof SIGN_IN_STAGES)[number];
  /** Ask `isNeeded` also for a browser that is signed in already. `passed` then begins with "session". */
  alsoWhenSignedIn?: boolean;
  /** The user gives a first factor of the account's own, unless they did in the last 10 minutes. */
  needsRecentCredential?: boolean;
  isNeeded(
    platform: Platform,
    candidate: Candidate,
    params: AppRequest,
  ): boolean | Promise<boolean>;
  /** `true` passes the step, if there is nothing to ask. */
  show(visit: SignInVisit, candidate: Candidate): Outcome | true | Promise<Outcome | true>;
  /** Whether the user has passed. Throw an `AppError` to show the form again with its message. */
  submit?(visit: SignInVisit, candidate: Candidate): boolean | Passed | Promise<boolean | Passed>;
}

export const offeredMethods = (platform: Platform) =>
  platform.catalogue.signInMethods.filter((method) => method.isOffered?.(platform) ?? true);

/** By `<name>` or `<name>:<variant>`, as in a page's URL and in `direct_sign_in`. */
export function findMethod(platform: Platform, given: unknown) {
  const [, name, variant] = /^(.+):([\w-]{1,64})$/.exec(String(given)) ?? [];
  const methods = offeredMethods(platform);
  const plain = methods.find((it) => it.name === given);
  const method = plain ?? methods.find((it) => it.hasVariants && it.name === name);
  return method && { method, variant: plain ? undefined : variant };
}
