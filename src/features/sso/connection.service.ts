import { z } from 'zod';
import {
  afterChecks,
  assertRoomInQuota,
  changedFields,
  changedList,
  conflict,
  HOUR,
  line,
  notFound,
  parseInput,
  recordEvent,
  SharedLimit,
  type EventDefinition,
  type OrganizationContext,
  type Platform,
  type Quota,
  type RequestContext,
} from '../../platform/index.ts';
import { personOf, updatePerson } from '../domains/index.ts';
import { Organization } from '../organizations/index.ts';
import {
  assertMayDelegate,
  neededToMakeOwners,
  replaceRolesToGive,
  rolesToGive,
} from '../roles/index.ts';
import { connectionRoles, SsoConnection } from './connection.entity.ts';
import type {
  CreateSsoConnectionInput,
  ProviderInput,
  UpdateSsoConnectionInput,
} from './connection.inputs.ts';
import * as events from './events.ts';
import { dropIdentitiesOfConnection, dropIdentity } from './identities.ts';
import { checkIssuer, isSameIssuer } from './issuer.ts';
import { providerSettings, type ProviderSettings } from './provider-settings.ts';
import { endSignInsWithVouchedMfa } from './vouched-factors.ts';

export const connectionQuota: Quota = {
  name: 'sso_connections',
  holder: 'organization',
  of: 'single sign-on connections',
  limit: 10,
  rowsSql: 'sso_connections WHERE organization_id = $1',
};

const issuerChecks = new SharedLimit({ of: 'checks of issuers', points: 120, seconds: HOUR });

export function listConnections({ db, organizationId }: OrganizationContext) {
  return db.find(SsoConnection, { where: { organizationId }, order: { id: 'ASC' } });
}

/** For a sign-in, which has no organization yet. */
export async function findConnection({ database }: Platform, id = '') {
  const db = database.acrossTenants;
  const connection = await db.findById(SsoConnection, id);
  const isOpen = connection && (await db.existsBy(Organization, { id: connection.organizationId }));
  return isOpen ? connection : undefined;
}

/** How far the provider is trusted. A change of these needs no new test of the connection. */
const trustIn = ({ acceptsUnverifiedEmail, providerEnforcesMfa }: ProviderInput) => ({
  acceptsUnverifiedEmail: acceptsUnverifiedEmail ?? undefined,
  providerEnforcesMfa: providerEnforcesMfa ?? undefined,
});

/**
 * Asks a new issuer outside the transaction. `prepare` then runs again, because anything may have
 * changed meanwhile.
 */
async function saveWithCheckedIssuer<Prepared extends { settings: ProviderSettings }>(
  ctx: RequestContext,
  prepare: () => Promise<Prepared>,
  save: (prepared: Prepared) => Promise<SsoConnection>,
) {
  const first = await prepare();
  const given = first.settings.issuer;
  // A SAML provider has an issuer too, which is only a name.
  if (!given || first.settings.signOnUrl) return save(first);
  await issuerChecks.charge(ctx, ctx.organizationId);
  return afterChecks(async (mutate) => {
    const issuer = await checkIssuer(ctx.platform, given);
    return mutate(async () => {
      const prepared = await prepare();
      return save({ ...prepared, settings: { ...prepared.settings, issuer } });
    });
  });
}

export function createConnection(ctx: RequestContext, input: CreateSsoConnectionInput) {
  async function prepare() {
    assertMayDelegate(ctx, await neededToMakeOwners(ctx));
    const roleIds = await rolesToGive(ctx, input.roleIds);
    const settings = await providerSettings(ctx.platform, input.protocol, input);
    await assertRoomInQuota(ctx, connectionQuota, ctx.organizationId);
    return { roleIds, settings };
  }
  return saveWithCheckedIssuer(ctx, prepare, (prepared) => insertConnection(ctx, input, prepared));
}

async function insertConnection(
  ctx: RequestContext,
  input: CreateSsoConnectionInput,
  { roleIds, settings }: { roleIds: string[]; settings: ProviderSettings },
) {
  const { db, organizationId } = ctx;
  const { protocol } = input;
  const connection = await db.save(
    db.create(SsoConnection, { ...settings, ...trustIn(input), protocol, organizationId }),
  );
  await connectionRoles.set(db, connection, roleIds);
  await record(ctx, events.connectionCreated, connection, {
    protocol,
    roleIds,
    ...trustIn(connection),
  });
  return getConnection(ctx, connection.id);
}

export function updateConnection(ctx: RequestContext, id: string, input: UpdateSsoConnectionInput) {
  async function prepare() {
    const before = await getConnection(ctx, id);
    assertMayDelegate(ctx, await neededToMakeOwners(ctx));
    return {
      before,
      settings: await providerSettings(ctx.platform, before.protocol, input, before),
    };
  }
  return saveWithCheckedIssuer(ctx, prepare, (prepared) => changeConnection(ctx, input, prepared));
}

async function changeConnection(
  ctx: RequestContext,
  input: UpdateSsoConnectionInput,
  { before, settings }: { before: SsoConnection; settings: ProviderSettings },
): Promise<SsoConnection> {
  const provider = changedFields(before, settings);
  const rules = changedFields(before, {
    isRequired: input.isRequired ?? undefined,
    ...trustIn(input),
  });
  if (rules?.isRequired && (provider || !before.lastSignInAt)) {
    throw conflict('Sign in through it once with these settings first.', 'isRequired');
  }
  const roleIds = changedList('roleIds', before.roleIds, input);
  const roles = roleIds && (await replaceRolesToGive(ctx, connectionRoles, before, roleIds));
  if (!provider && !rules && !roles) return before;

  const untried = {
    revision: before.revision + 1,
    lastSignInAt: null,
    lastError: null,
    lastErrorAt: null,
  };
  const changes = { ...rules, ...(provider && { ...provider, ...untried }) };
  if (provider ?? rules) await ctx.db.update(SsoConnection, { id: before.id }, changes);
  // A subject means something only at its issuer.
  if (provider?.issuer && !isSameIssuer(provider.issuer, before.issuer))
    await dropIdentitiesOfConnection(ctx.acrossTenants, before);
  if (rules?.providerEnforcesMfa === false) await endSignInsWithVouchedMfa(ctx);
  const after = await getConnection(ctx, before.id);
  // The event also wakes the subscriptions, which then find the new condition.
  const told = { ...rules, ...roles, ...(provider && { hasNewSettings: true }) };
  await record(ctx, events.connectionUpdated, after, told);
  return after;
}

export async function unlinkSubject(ctx: RequestContext, id: string, given: string) {
  const connection = await getConnection(ctx, id);
  assertMayDelegate(ctx, await neededToMakeOwners(ctx));
  const { subject } = parseInput(z.object({ subject: line(256) }), { subject: given });
  const dropped = await dropIdentity(ctx.acrossTenants, connection, subject);
  if (!dropped) return false;
  // If the account is someone's second after all, its next sign-on pairs it again.
  await updatePerson(ctx, await personOf(ctx, dropped.userId), 'duplicate_of = NULL');
  await record(ctx, events.userUnlinked, connection, dropped);
  return true;
}

export async function deleteConnection(ctx: RequestContext, id: string): Promise<string> {
  const connection = await getConnection(ctx, id);
  await ctx.db.delete(SsoConnection, { id: connection.id });
  await record(ctx, events.connectionDeleted, connection, { protocol: connection.protocol });
  return connection.id;
}

export async function getConnection({ db, organizationId }: OrganizationContext, id: string) {
  const connection = await db.findById(SsoConnection, id, { organizationId });
  if (!connection) throw notFound('Connection');
  return connection;
}

function record(ctx: RequestContext, event: EventDefinition, it: SsoConnection, more: object) {
  const { id: targetId, organizationId, issuer } = it;
  return recordEvent(ctx, event, { organizationId, targetId, changes: { issuer, ...more } });
}
