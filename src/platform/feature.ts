import type { ApolloServerPlugin } from '@apollo/server';
import type { MiddlewareFn, MiddlewareInterface } from 'type-graphql';
import type { Texts } from '../locales/index.ts';
import type { AccessRule } from './auth/access-change.ts';
import type { AccessCondition, SupportGrants, Teams } from './auth/access-hooks.ts';
import type { AdmissionRule } from './auth/admission-rules.ts';
import type { BearerSecret } from './auth/delegate.ts';
import type { PermissionDefinition } from './auth/permissions.ts';
import type { TokenClaim } from './auth/token-claims.ts';
import type { Context, OrganizationContext, Platform } from './context.ts';
import type { Db } from './db/db.ts';
import type { EventDefinition, EventListener } from './events/events.ts';
import type { Guard } from './graphql/define-guard.ts';
import type { RequestContext } from './graphql/request-context.ts';
import type { ResourceRoute, Route } from './http/route.ts';
import type { Importer } from './importer.ts';
import type { Job } from './jobs/job.ts';
import type { Sweep } from './jobs/sweep.ts';
import type { FormPage } from './pages/form-page.ts';
import type { SelfRegistration } from './pages/self-registration.ts';
import type { SignInMethod, SignInStep } from './pages/sign-in-hooks.ts';
import type { Quota, QuotaSource } from './quotas.ts';
import type { EncryptedColumn } from './secrets/reencrypt.ts';
import type { Settings } from './settings/settings.ts';
import type { Tracing, TracingSetup } from './tracing-hooks.ts';

type Class = new () => object;

/** What a feature's index.ts hands to the platform. docs/features.md has an example of each part. */
export interface Feature extends Partial<Parts> {
  /** Optional features that this one cannot do without, by name: `needs: { webhooks }`. */
  needs?: Record<string, Feature>;
  /** Its files in our migrations/, from `optionalMigrations`. A new database skips them unless it is listed. */
  migrations?: string[];
  /** The packages that it loads on first use. If one is not installed, the start stops and says so. */
  libraries?: string[];
  /** Further parts for each entity of the app, whichever feature lists it. */
  partsFor?: (entity: Class) => Pick<Feature, 'resolvers' | 'events'> | undefined;
  /** Lets the `import` command read another kind of file than its own JSON. */
  importer?: Importer;
  /** Called at the start if the settings name an endpoint for traces. */
  startTracing?: (setup: TracingSetup) => Promise<Tracing>;
}

/** An account as it was before its address changed. */
export interface FormerAddress {
  id: string;
  email: string;
  emailVerified: boolean;
  /** The organization that changed it. Without one, the user did. */
  renamedBy?: string;
}

export type AccountDeletionHook = ((ctx: Context, userId: string) => Promise<void>) & {
  isUndoable?: boolean;
};

/** Marks a hook whose work a rollback undoes. `checkAccountDeletion` runs only those. */
export const undoable = (hook: AccountDeletionHook): AccountDeletionHook =>
  Object.assign(hook, { isUndoable: true });

/** A sentence that tells an owner what to do: as it is, or in the reader's language. */
export type Advice = string | ((t: Texts) => string);

/** A role that every organization has. */
export interface TemplateRole {
  name: string;
  description?: string;
  permissions: string[];
}

interface Parts {
  /** Folders with migrations of their own, which run among ours in the order of their numbers. */
  migrationFolders: URL[];
  entities: Class[];
  resolvers: Class[];
  permissions: PermissionDefinition[];
  /** Each start gives these roles exactly these permissions. */
  templateRoles: TemplateRole[];
  events: EventDefinition[];
  settings: Settings[];
  quotas: Quota[];
  /** Give an organization other limits than the quotas' defaults. The first that has one counts. */
  quotaSources: QuotaSource[];
  routes: Route[];
  resources: ResourceRoute[];
  /** For assistants: each is the text of one named GraphQL operation. Only the feature `mcp` reads them. */
  tools: string[];
  /** Hosted pages: forms with CSRF protection, in the layout of the sign-in page. */
  pages: ((platform: Platform) => FormPage)[];
  jobs: Job[];
  sweeps: Sweep[];
  /** In the import format, for an empty development database. */
  demoTenants: object[];
  /** Run for each demo organization, when an empty development database is filled. */
  demoData: ((ctx: OrganizationContext) => Promise<unknown>)[];
  /** Encrypted anew when APP_SECRET changes. */
  encryptedColumns: EncryptedColumn[];
  /** Left out of an organization's export, as encrypted columns are. */
  secretColumns: { table: string; column: string }[];

  guards: Guard[];
  claims: TokenClaim[];
  signInMethods: SignInMethod[];
  signInSteps: SignInStep[];
  /** Part of the live check: for the issuer before each token, and for the API on each request. */
  accessConditions: AccessCondition[];
  supportGrants: SupportGrants[];
  teams: Teams[];
  bearerSecrets: BearerSecret[];
  /** The first that is on counts. */
  selfRegistrations: SelfRegistration[];
  /** Run after every change of access in an organization, inside its transaction. */
  accessRules: AccessRule[];
  /** Run before anyone is invited or becomes a member, by any way in. */
  admissionRules: AdmissionRule[];

  /** Run for every recorded event, inside its transaction. */
  eventListeners: EventListener[];
  /** Run inside the transaction that deletes an account. Throw an `AppError` to refuse the deletion. */
  beforeAccountDeletion: AccountDeletionHook[];
  /** Run when the caller has shown that they may change their credentials. Throw to ask for more. */
  beforeCredentialChange: ((ctx: RequestContext) => Promise<void>)[];
  /** Run when a user has shown who they are: on the way to an app, and on the page of a mailed link. */
  afterSignIn: ((platform: Platform, userId: string) => Promise<void>)[];
  /** For a warning: the ids of the organizations that a user would leave by taking this address. */
  leftByAddressChange: ((acrossTenants: Db, userId: string, email: string) => Promise<string[]>)[];
  /** Run when an account has got a new address. `before` has the earlier one. */
  afterAddressChange: ((ctx: Context, before: FormerAddress) => Promise<void>)[];
  /** Run when an unverified account passes to the owner of its address. A stranger may have used it. */
  afterAccountTakeover: ((ctx: Context, userIds: readonly string[]) => Promise<unknown>)[];
  /** Run when a deleted organization is open again. Its owners are mailed what each returns. */
  afterOrganizationRestore: ((ctx: OrganizationContext) => Promise<Advice[] | undefined>)[];
  /** Each gives its keys of the file that `exportPersonalData` hands a user. */
  personalData: ((ctx: Context, userId: string) => Promise<object>)[];
  /** See each query, mutation and subscription event, over HTTP and over sockets. */
  apolloPlugins: ApolloServerPlugin<RequestContext>[];
  /** type-graphql's global middlewares: they run around every field, once its guards have passed. */
  middlewares: (MiddlewareFn<RequestContext> | (new () => MiddlewareInterface<RequestContext>))[];
}

/** The parts of all features together. */
export interface Catalogue extends Parts {
  features: Feature[];
}

export function catalogueOf(features: Feature[]): Catalogue {
  const entities = features.flatMap((feature) => feature.entities ?? []);
  const sources: Feature[] = [
    ...features,
    ...features.flatMap(({ partsFor }) => entities.flatMap((entity) => partsFor?.(entity) ?? [])),
  ];
  const all = <Name extends keyof Parts>(name: Name) =>
    sources.flatMap((feature): unknown[] => feature[name] ?? []) as Parts[Name];
  return {
    features,
    migrationFolders: all('migrationFolders'),
    entities,
    resolvers: all('resolvers'),
    permissions: all('permissions'),
    templateRoles: all('templateRoles'),
    events: all('events'),
    settings: all('settings'),
    quotas: all('quotas'),
    quotaSources: all('quotaSources'),
    routes: all('routes'),
    resources: all('resources'),
    tools: all('tools'),
    pages: all('pages'),
    jobs: all('jobs'),
    sweeps: all('sweeps'),
    demoTenants: all('demoTenants'),
    demoData: all('demoData'),
    encryptedColumns: all('encryptedColumns'),
    secretColumns: all('secretColumns'),
    guards: all('guards'),
    claims: all('claims'),
    signInMethods: all('signInMethods'),
    signInSteps: all('signInSteps'),
    accessConditions: all('accessConditions'),
    supportGrants: all('supportGrants'),
    teams: all('teams'),
    bearerSecrets: all('bearerSecrets'),
    selfRegistrations: all('selfRegistrations'),
    accessRules: all('accessRules'),
    admissionRules: all('admissionRules'),
    eventListeners: all('eventListeners'),
    beforeAccountDeletion: all('beforeAccountDeletion'),
    beforeCredentialChange: all('beforeCredentialChange'),
    afterSignIn: all('afterSignIn'),
    leftByAddressChange: all('leftByAddressChange'),
    afterAddressChange: all('afterAddressChange'),
    afterAccountTakeover: all('afterAccountTakeover'),
    afterOrganizationRestore: all('afterOrganizationRestore'),
    personalData: all('personalData'),
    apolloPlugins: all('apolloPlugins'),
    middlewares: all('middlewares'),
  };
}
