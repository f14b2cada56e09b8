import type { ApolloServerPlugin } from '@apollo/server';
import type { MiddlewareFn, MiddlewareInterface } from 'type-graphql';
import type { AccessRule } from './auth/access-change.ts';
import type { AccessCondition, SupportGrants } from './auth/access-hooks.ts';
import type { PermissionDefinition } from './auth/permissions.ts';
import type { Context } from './context.ts';
import type { EventDefinition, EventListener } from './events/events.ts';
import type { RequestContext } from './graphql/request-context.ts';
import type { Job } from './jobs/job.ts';
import type { Sweep } from './jobs/sweep.ts';
import type { EncryptedColumn } from './secrets/reencrypt.ts';
import type { Settings } from './settings/settings.ts';

type Class = new () => object;

/** What a feature's index.ts hands to the platform. Every part is optional. */
export interface Feature {
  entities?: Class[];
  resolvers?: Class[];
  permissions?: PermissionDefinition[];
  events?: EventDefinition[];
  settings?: Settings[];
  jobs?: Job[];
  sweeps?: Sweep[];
  /** Encrypted anew when APP_SECRET changes. */
  encryptedColumns?: EncryptedColumn[];
  /** Run after every change of access in an organization, inside its transaction. */
  accessRules?: AccessRule[];
  /** Checked in the live check: by the issuer before each token, and by the API on each request. */
  accessConditions?: AccessCondition[];
  supportGrants?: SupportGrants[];
  /** Run for every recorded event, inside its transaction. */
  eventListeners?: EventListener[];
  /** Run inside the transaction that deletes an account. Throw to refuse the deletion. */
  beforeAccountDeletion?: ((ctx: Context, userId: string) => Promise<void>)[];
  /** See each query, mutation and subscription event, over HTTP and over sockets. */
  apolloPlugins?: ApolloServerPlugin<RequestContext>[];
  /** type-graphql's global middlewares: they run around every field, once its guards have passed. */
  middlewares?: (MiddlewareFn<RequestContext> | (new () => MiddlewareInterface<RequestContext>))[];
}

/** The parts of all features together. */
export type Catalogue = Required<Feature>;

export function catalogueOf(features: Feature[]): Catalogue {
  const all = <Part>(part: (feature: Feature) => Part[] | undefined) =>
    features.flatMap((feature) => part(feature) ?? []);
  return {
    entities: all((feature) => feature.entities),
    resolvers: all((feature) => feature.resolvers),
    permissions: all((feature) => feature.permissions),
    events: all((feature) => feature.events),
    settings: all((feature) => feature.settings),
    beforeAccountDeletion: all((feature) => feature.beforeAccountDeletion),
    accessConditions: all((feature) => feature.accessConditions),
    supportGrants: all((feature) => feature.supportGrants),
    jobs: all((feature) => feature.jobs),
    sweeps: all((feature) => feature.sweeps),
    encryptedColumns: all((feature) => feature.encryptedColumns),
    accessRules: all((feature) => feature.accessRules),
    eventListeners: all((feature) => feature.eventListeners),
    apolloPlugins: all((feature) => feature.apolloPlugins),
    middlewares: all((feature) => feature.middlewares),
  };
}
