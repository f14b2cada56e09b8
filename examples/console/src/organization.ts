import { createContext, use } from 'react';
import { graphql } from './generated/gql.ts';
import type { OpenOrganizationQuery, RoleFragment } from './generated/graphql.ts';

export type Role = RoleFragment;

graphql(`
  fragment Role on Role {
    id
    name
    description
    isTemplate
    permissions
    apiPermissions {
      resource
      name
    }
  }
`);

export const OpenOrganization = graphql(`
  query OpenOrganization {
    organization {
      id
      name
      slug
      description
      logoUrl
      eventCursor
      viewerPermissions
      ...SupportBanner
      viewerMember {
        id
        isGuest
        roles {
          ...Role
        }
        ...TeamsOfMember
      }
    }
  }
`);

/** A query of its own, because a guest is refused it. */
export const OrganizationRoles = graphql(`
  query OrganizationRoles {
    organization {
      id
      roles {
        ...Role
      }
    }
  }
`);

export type Organization = OpenOrganizationQuery['organization'] & { roles: Role[] };

interface Holder {
  roles: { id: string }[];
  teams?: { id: string; roles: { id: string }[] }[];
}

const hasRole = (holder: Holder, role: Role): boolean =>
  holder.roles.some(({ id }) => id === role.id) ||
  !!holder.teams?.some((team) => hasRole(team, role));

export const OrganizationContext = createContext<Organization | null>(null);

/** Whether staff view the open organization as one of its members. The API then refuses every change. */
export function useIsReadOnly() {
  // A type of its own, because support access is an optional feature.
  const organization: { id: string; viewerSupportAccess?: { asMemberId: unknown } | null } | null =
    use(OrganizationContext);
  return !!organization?.viewerSupportAccess?.asMemberId;
}

/** The open organization, and what the user may do in it. */
export function useOrganization() {
  const organization = use(OrganizationContext);
  if (!organization) throw new Error('No organization is open.');
  const { roles, viewerMember } = organization;
  const viewer: Holder = viewerMember ?? { roles: [] };
  const ownRoles = viewerMember?.roles ?? [];
  const heldRoles = roles.filter((role) => hasRole(viewer, role));
  const isGuest = !!viewerMember?.isGuest;
  const isInTeam = (team: { id: string }) => !!viewer.teams?.some(({ id }) => id === team.id);
  const can = (permission: string) => organization.viewerPermissions.includes(permission);
  const holds = ({ resource, name }: Role['apiPermissions'][number]) =>
    heldRoles.some((role) =>
      role.apiPermissions.some((held) => held.resource === resource && held.name === name),
    );
  /** The API lets nobody give, edit or take away more than they hold. */
  const mayGive = (role: Role) => role.permissions.every(can) && role.apiPermissions.every(holds);
  const mayManage = (holder: Holder) =>
    roles.every((role) => mayGive(role) || !hasRole(holder, role));
  /** Support staff are no members, and cannot change who has access whatever they hold. */
  const canChangeAccess = (permission: string) => !!viewerMember && can(permission);
  const templateRole = (name: string) => roles.find((it) => it.isTemplate && it.name === name);
  return {
    ...organization,
    ownRoles,
    isGuest,
    isInTeam,
    can,
    canChangeAccess,
    mayGive,
    mayManage,
    templateRole,
  };
}
