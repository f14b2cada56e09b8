import { selectId } from '../fixtures.ts';
import { unique } from '../unique.ts';
import { ourMutation, shareMutations } from './routes.ts';
import type { Samples, Tenant } from './samples.ts';

// This file imports no feature, because an app may leave any out, and a fork may delete it.

const deletedIds = new Map<string, string>();
const deletedId = ({ id }: Tenant) => deletedIds.get(id);

const organizations: Samples = {
  samples: {
    'organizationBySlug.slug': ({ slug }) => slug,
    'restoreOrganization.id': deletedId,
    'purgeOrganization.id': deletedId,
    // Not the tenant itself, which later tests need.
    'suspendOrganization.id': deletedId,
  },
  /** A deleted organization that the tenant's guest owned. */
  async seed({ app, id, guest }) {
    const sql = `
      WITH gone AS (INSERT INTO organizations (slug, name, closed_at) VALUES ($1, 'Gone', now()) RETURNING id),
        member AS (INSERT INTO members (organization_id, user_id) SELECT id, $2 FROM gone RETURNING *),
        owner AS (
          INSERT INTO member_roles (organization_id, member_id, role_id)
          SELECT member.organization_id, member.id, roles.id FROM member, roles WHERE built_in = 'owner'
        )
      INSERT INTO tenantry_deleted_organizations
      SELECT id, $1, NULL, '{}', now() - interval '1 day', now() + interval '1 day' FROM gone
      RETURNING organization_id AS id`;
    deletedIds.set(id, await selectId(app, sql, [unique('gone'), guest.id]));
  },
};

const newDomain = () => `${unique('acme')}.test`;
const domainId = (tenant: Tenant) => tenant.idFor('emailDomain');

const domains: Samples = {
  samples: {
    'addDomain.name': newDomain,
    'verifyDomain.id': domainId,
    'setDomainAutoJoin.id': domainId,
    'removeDomain.id': domainId,
  },
  // Verified already, so that no test asks a name server.
  seed: ({ app, id }) =>
    app.sql(
      `INSERT INTO email_domains (organization_id, name, txt_value, is_verified) VALUES ($1, $2, '', true)`,
      [id, newDomain()],
    ),
};

// The tenant's owner has no second factor, so may not turn the requirement on.
const mfa: Samples = { samples: { 'setMfaRequired.required': () => false } };

const appIds = new Map<string, string>();

const outsideApps: Samples = {
  samples: { 'disconnectApp.id': ({ id }) => appIds.get(id) },
  /** Only the consent page connects an app. */
  async seed({ app, id, owner }) {
    const sql = `
      WITH connected AS (
        INSERT INTO tenantry_delegates (organization_id, member_id, sign_in_id, kind, name, hint, permissions, secret_hash)
        VALUES ($1, $2, uuid_v7(), 'app', 'Helper', 'helper.example', '{}', $4) RETURNING *
      )
      INSERT INTO sign_ins (id, tenantry_delegate_id, user_id, oidc_scope, resource_scopes, amr)
      SELECT sign_in_id, id, $3, '', '{}', '{pwd}' FROM connected RETURNING tenantry_delegate_id AS id`;
    appIds.set(id, await selectId(app, sql, [id, owner.memberId, owner.id, unique()]));
  },
};

let lastPlanId: string | undefined;

const plans: Samples = {
  samples: { planId: () => lastPlanId },
  // Every other test would run into the seats of a made-up plan.
  leaveEmpty: ['organization_plans'],
  async seed({ app }) {
    lastPlanId ??= (
      await app.api().request<{ plans: { id: string }[] }>('{ plans { id } }')
    ).plans.at(-1)?.id;
  },
};

const scim: Samples = {
  samples: { 'setDirectoryGroupRoles.groupId': (tenant) => tenant.idFor('scimGroup') },
};

const directoryTeams: Samples = {
  samples: { 'setDirectoryGroupTeam.groupId': (tenant) => tenant.idFor('scimGroup') },
};

const sso: Samples = {
  // The app under test, so that nothing is ever sent anywhere else.
  samples: { 'createSsoConnection.issuer': ({ app }) => `${app.url}/oidc` },
  alwaysGiven: ['issuer', 'clientId', 'clientSecret'].map((name) => `createSsoConnection.${name}`),
};

/** The demo frontend's. It is only compared with that client's addresses. */
const returnUrl = () => 'http://localhost:5173/';

const stripe: Samples = {
  samples: {
    'createCheckoutSession.returnUrl': returnUrl,
    'createBillingPortalSession.returnUrl': returnUrl,
  },
};

const sharing = shareMutations.map(({ field: { name } }): Samples => ({
  samples: { [`un${name}.shareId`]: (tenant) => tenant.idFor(`resultOf${name}`) },
  alwaysGiven: [`${name}.memberId`],
}));

// A place in the organization's events, which moves on with the hidden ones too.
const audit: Samples = { unrestricted: ['Organization.eventCursor'] };

/** Of the features that the app lists. Each is known by one of its mutations. */
export const ourSamples = Object.entries({
  restoreOrganization: organizations,
  verifyDomain: domains,
  setMfaRequired: mfa,
  disconnectApp: outsideApps,
  setOrganizationPlan: plans,
  setDirectoryGroupRoles: scim,
  setDirectoryGroupTeam: directoryTeams,
  createSsoConnection: sso,
  createCheckoutSession: stripe,
})
  .flatMap(([mutation, samples]) => (ourMutation(mutation) ? samples : []))
  .concat(sharing, audit);
