import {
  afterChecks,
  assertRoomInQuota,
  changedList,
  conflict,
  HOUR,
  notFound,
  onViolation,
  randomSecret,
  recordEvent,
  SharedLimit,
  type EventDefinition,
  type ListChange,
  type OrganizationContext,
  type Quota,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegateRoles, replaceRolesToGive } from '../roles/index.ts';
import { parseDomainName } from './domain-name.ts';
import { Domain, domainRoles } from './domain.entity.ts';
import * as events from './events.ts';
import { txtProblem } from './txt-record.ts';

export const domainQuota: Quota = {
  name: 'email_domains',
  holder: 'organization',
  of: 'domains',
  limit: 50,
  rowsSql: 'email_domains WHERE organization_id = $1',
};

const lookups = new SharedLimit({ of: 'checks of domains', points: 120, seconds: HOUR });

export function listDomains({ db, organizationId }: OrganizationContext): Promise<Domain[]> {
  return db.find(Domain, { where: { organizationId }, order: { id: 'ASC' } });
}

export async function addDomain(ctx: RequestContext, given: string): Promise<Domain> {
  const { db, organizationId } = ctx;
  const name = await parseDomainName(given);
  if (await db.existsBy(Domain, { organizationId, name })) {
    throw conflict('The organization has added this domain already.', 'name');
  }
  await assertRoomInQuota(ctx, domainQuota, organizationId);
  const txtValue = `verification=${randomSecret()}`;
  const domain = await db.save(db.create(Domain, { organizationId, name, txtValue }));
  await record(ctx, events.domainAdded, domain);
  return getDomain(ctx, domain.id);
}

export async function verifyDomain(ctx: RequestContext, id: string) {
  const domain = await getDomainToVerify(ctx, id);
  if (domain.isVerified) return domain;
  await lookups.charge(ctx, ctx.organizationId);
  return afterChecks(async (mutate) => {
    const problem = await txtProblem(ctx.platform, domain);
    return mutate(() => saveVerification(ctx, id, problem));
  });
}

async function getDomainToVerify(ctx: RequestContext, id: string): Promise<Domain> {
  const domain = await getDomain(ctx, id);
  // Once it is verified, its users join with these.
  if (!domain.isVerified) await assertMayDelegateRoles(ctx, domain.roleIds);
  return domain;
}

async function saveVerification(
  ctx: RequestContext,
  id: string,
  verificationProblem: string | null,
): Promise<Domain> {
  // It may have been removed, verified or given other roles during the lookup.
  const domain = await getDomainToVerify(ctx, id);
  if (domain.isVerified) return domain;
  const outcome = { verificationProblem, isVerified: verificationProblem === null };
  const taken = () => conflict('Another organization has verified it, and must remove it first.');
  await ctx.db
    .update(Domain, { id: domain.id }, outcome)
    .catch(onViolation('email_domains_verified_key', taken));
  if (outcome.isVerified) await record(ctx, events.domainVerified, domain);
  return Object.assign(domain, outcome);
}

export async function setDomainAutoJoin(
  ctx: RequestContext,
  id: string,
  roles: ListChange<'roleIds'>,
) {
  const domain = await getDomain(ctx, id);
  const roleIds = changedList('roleIds', domain.roleIds, roles) ?? domain.roleIds;
  const changes = await replaceRolesToGive(ctx, domainRoles, domain, roleIds);
  if (changes) await record(ctx, events.domainUpdated, domain, changes);
  return getDomain(ctx, id);
}

export async function removeDomain(ctx: RequestContext, id: string): Promise<string> {
  const domain = await getDomain(ctx, id);
  await ctx.db.delete(Domain, { id: domain.id });
  await record(ctx, events.domainRemoved, domain);
  return domain.id;
}

async function getDomain({ db, organizationId }: RequestContext, id: string): Promise<Domain> {
  const domain = await db.findById(Domain, id, { organizationId });
  if (!domain) throw notFound('Domain');
  return domain;
}

function record(ctx: RequestContext, event: EventDefinition, { id, name }: Domain, more = {}) {
  const { organizationId } = ctx;
  return recordEvent(ctx, event, { organizationId, targetId: id, changes: { name, ...more } });
}
