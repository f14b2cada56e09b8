// What a feature imports. docs/features.md describes it.

export type { Advice, Feature, FormerAddress, TemplateRole } from './feature.ts';
export {
  inTransaction,
  SYSTEM,
  type Context,
  type OrganizationContext,
  type Platform,
} from './context.ts';
export { afterChecks, afterCommit } from './graphql/after-commit.ts';
export type { Batch, RequestContext } from './graphql/request-context.ts';

// Access
export { changeAccess, type AccessRule } from './auth/access-change.ts';
export type { AccessCondition, SupportGrants } from './auth/access-hooks.ts';
export type { AdmissionRule } from './auth/admission-rules.ts';
export {
  ChangesAccess,
  ChecksOwnAccess,
  Public,
  RequiresAccount,
  RequiresOperator,
  RequiresOrgScope,
  RequiresToken,
} from './auth/directives.ts';
export { lacksPermissions } from './auth/guards.ts';
export { definePermission } from './auth/permissions.ts';
export type { TokenClaim } from './auth/token-claims.ts';
export { defineGuard } from './graphql/define-guard.ts';
export type {
  Candidate,
  MethodVisit,
  Passed,
  SignInMethod,
  SignInStep,
  SignInVisit,
} from './pages/sign-in-hooks.ts';

// Tables and lists
export { IdentifiedEntity, RecordEntity, TenantEntity } from './db/base.entity.ts';
export type { Db } from './db/db.ts';
export { onViolation } from './db/errors.ts';
export { searchFor } from './db/search.ts';
export { searchWords } from './db/word-search.ts';
export {
  connectionOf,
  PageArgs,
  SearchArgs,
  SortDirection,
  type Page,
} from './graphql/connection.ts';
export { idRangeSql, pageOf, paginateEntities } from './graphql/paging.ts';
export { assertRoomInQuota, type Quota } from './quotas.ts';

// Input and errors
export { AppError, badInput, conflict, forbidden, notFound, unauthenticated } from './errors.ts';
export {
  clearable,
  containing,
  description,
  email,
  isUuid,
  line,
  list,
  name,
  parseOverlap,
  text,
  webUrl,
} from './input.ts';
export { because, checkAll, parseInput } from './parse-input.ts';

// Events, jobs and mail
export { changedFields } from './events/changes.ts';
export {
  defineEvent,
  definePlatformEvent,
  recordEvent,
  recordEvents,
  type EventDefinition,
  type EventListener,
  type Occurrence,
} from './events/events.ts';
export { changesForAnyReader } from './events/guarded-changes.ts';
export { findEventType, mayRead } from './events/visibility.ts';
export { enqueue, type Job } from './jobs/job.ts';
export { organizationJob } from './jobs/organization-job.ts';
export { queueMail } from './mail/send-mail.ts';

// HTTP
export { urlProblem } from './http/address-policy.ts';
export { post, type Outcome } from './http/post.ts';
export { outsideTransaction, SharedLimit } from './http/rate-limit.ts';
// eslint-disable-next-line @typescript-eslint/no-deprecated -- a released name
export { outside } from './http/rate-limit.ts';
export type { GuardedRoute, PublicRoute } from './http/route.ts';
export type { FormPage } from './pages/form-page.ts';
export { form } from './pages/form.ts';
export { html } from './pages/html.ts';
export { defineTexts, textsIn } from './pages/languages.ts';
export { links, notice, type PageContent } from './pages/layout.ts';
export { textsFor } from './pages/reader.ts';

// Settings and secrets
export { hashSecret, matchesHash, randomSecret } from './secrets/secrets.ts';
export * as setting from './settings/rules.ts';
export { defineSettings } from './settings/settings.ts';
