// tenantry/platform: what a feature imports. Every name is a promise, and is listed in docs/api.md.

export type { Advice, Feature, FormerAddress, TemplateRole } from './feature.ts';
export { undoable } from './feature.ts';
export {
  asUser,
  inTransaction,
  SYSTEM,
  type Context,
  type OrganizationContext,
  type Platform,
} from './context.ts';
export { afterChecks, afterCommit } from './graphql/after-commit.ts';
export type { Batch, RequestContext } from './graphql/request-context.ts';
export { platformParts } from './startup/platform-parts.ts';

// Access
export { changeAccess, lockAccess, type AccessRule } from './auth/access-change.ts';
export type { AccessCondition, SupportGrants, Teams } from './auth/access-hooks.ts';
export type { Actor } from './auth/actor.ts';
export type { AdmissionRule } from './auth/admission-rules.ts';
export {
  ChangesAccess,
  ChecksOwnAccess,
  RequiresNonDelegate,
  RequiresNonGuest,
  Public,
  RequiresAccount,
  RequiresOperator,
  RequiresOrgScope,
  RequiresToken,
} from './auth/directives.ts';
export type { BearerSecret, Delegate } from './auth/delegate.ts';
export { lacksPermissions, refuseDelegates, requireOrgScope } from './auth/guards.ts';
export { heldRoleIdsSql } from './auth/live-check-sql.ts';
export { definePermission, manageRestricted } from './auth/permissions.ts';
export { endBrowserSessions, endSignIns, endSignInsConfinedTo } from './auth/sign-ins.ts';
export type { TokenClaim } from './auth/token-claims.ts';
export { defineGuard } from './graphql/define-guard.ts';
export { directivesOn } from './graphql/field-guards.ts';

// Ways to sign in
export {
  createOAuthState,
  pageOfState,
  takeOAuthState,
  type OAuthState,
} from './pages/oauth-state.ts';
export * as oidcClient from './pages/oidc-client.ts';
export type { AppMetadata, SelfRegistration } from './pages/self-registration.ts';
export type {
  AppRequest,
  Candidate,
  MethodVisit,
  Passed,
  SignInMethod,
  SignInStep,
  SignInVisit,
} from './pages/sign-in-hooks.ts';

// Tables and lists
export { addField } from './db/add-field.ts';
export { IdentifiedEntity, RecordEntity, TenantEntity } from './db/base.entity.ts';
export type { Db } from './db/db.ts';
export { asAppError, onViolation } from './db/errors.ts';
export { lock as advisoryLock } from './db/locks.ts';
export { searchFor } from './db/search.ts';
export { searchWords } from './db/word-search.ts';
export {
  connectionOf,
  PageArgs,
  SearchArgs,
  SortDirection,
  type Page,
} from './graphql/connection.ts';
export { filterOf, type EntityFilter } from './graphql/entity-filter.ts';
export { idRangeSql, pageOf, paginateEntities } from './graphql/paging.ts';
export { optionalMigrations } from './migrations/optional-migrations.ts';
export { assertRoomInQuota, type Quota, type QuotaSource } from './quotas.ts';

// Sharing
export {
  isOpenRowSql,
  requireShareLevel,
  shareLevelsOf,
  type ShareLevel,
} from './db/share-levels.ts';
export {
  FollowsParent,
  parentLinksOf,
  Shareable,
  ShareableInput,
  shareableRules,
  sharingOf,
  type ShareableEntity,
} from './graphql/shareable.ts';

// Input and errors
export {
  AppError,
  badInput,
  conflict,
  forbidden,
  notFound,
  SetupError,
  unauthenticated,
  unavailable,
} from './errors.ts';
export {
  createInputOf,
  Settable,
  updateInputOf,
  type EntityInput,
} from './graphql/entity-inputs.ts';
export { CalendarDate, calendarDate, Decimal, decimal } from './graphql/scalars.ts';
export {
  clearable,
  containing,
  description,
  email,
  isStorable,
  isUuid,
  line,
  list,
  name,
  parseOverlap,
  text,
  webUrl,
} from './input.ts';
export { changedList, type ListChange } from './changed-list.ts';
export { because, checkAll, parseInput, unknownEntry } from './parse-input.ts';

// Events, jobs and mail
export { plain as comparableName } from './events/changed-fields.ts';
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
export { changesFor, changesForAnyReader, passesWithoutRow } from './events/guarded-changes.ts';
export { findEventType, mayRead } from './events/visibility.ts';
export { enqueue, enqueueAhead, type Job } from './jobs/job.ts';
export { organizationJob } from './jobs/organization-job.ts';
export { queueMail } from './mail/send-mail.ts';

// HTTP
export { urlProblem } from './http/address-policy.ts';
export { download } from './http/download.ts';
export type { NamedFile } from './http/files.ts';
export { guardedFetch } from './http/guarded-request.ts';
export { post, type Outcome } from './http/post.ts';
export { callerOf, networkOf, outsideTransaction, SharedLimit } from './http/rate-limit.ts';
// eslint-disable-next-line @typescript-eslint/no-deprecated -- a released name
export { outside } from './http/rate-limit.ts';
export type {
  GuardedRoute,
  PublicRoute,
  ResourceCall,
  ResourceRoute,
  RouteError,
  RouteRequest,
} from './http/route.ts';

// Pages and texts
export { brand } from '../brand.ts';
export { en as englishTexts, type Texts } from '../locales/en.ts';
export type { FormPage, Outcome as PageOutcome } from './pages/form-page.ts';
export { form, unprotectedForm, type FormField } from './pages/form.ts';
export { html, Html } from './pages/html.ts';
export { defineTexts, findTexts, textsIn } from './pages/languages.ts';
export { links, notice, type PageContent } from './pages/layout.ts';
export { appAddress, readerOf, textsFor } from './pages/reader.ts';

// Settings and secrets
export { oldSecretsEnds, retireSecrets } from './db/old-secrets.ts';
export { hashSecret, matchesHash, randomSecret } from './secrets/secrets.ts';
export * as setting from './settings/rules.ts';
export { defineSettings, type Environment } from './settings/settings.ts';
export { isProduction } from './settings/spellings.ts';
export { isLoopback } from './settings/urls.ts';

// Tracing and importers
export { PROBES, routeOf } from './http/request-log.ts';
export type { Importer, Progress, ReadSource } from './importer.ts';
export type { Tracing, TracingSetup } from './tracing-hooks.ts';

// Time, turns and files
export { KeyedSemaphore } from './runtime/keyed-semaphore.ts';
export { once } from './runtime/once.ts';
export { packageFile } from './runtime/package-files.ts';
export { repeat } from './runtime/repeat.ts';
export { DAY, HOUR, MINUTE } from './runtime/seconds.ts';
export { takeTurn } from './runtime/turns.ts';
