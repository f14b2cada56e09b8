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
      viewerMember {
        id
        roles {
          ...Role
        }
      }
      roles {
        ...Role
      }
    }
  }
`);

export type Organization = OpenOrganizationQuery['organization'];

export const OrganizationContext = createContext<Organization | null>(null);

/** The open organization, and what the user may do in it. */
export function useOrganization() {
  const organization = use(OrganizationContext);
  if (!organization) throw new Error('No organization is open.');
  const roles = organization.roles ?? [];
  const ownRoles = organization.viewerMember?.roles ?? [];
  const can = (permission: string) => organization.viewerPermissions.includes(permission);
  const holds = ({ resource, name }: Role['apiPermissions'][number]) =>
    ownRoles.some((role) =>
      role.apiPermissions.some((held) => held.resource === resource && held.name === name),
    );
  /** The API lets nobody give, edit or take away more than they hold. */
  const mayGive = (role: Role) => role.permissions.every(can) && role.apiPermissions.every(holds);
  const mayManage = (holder: { roles: { id: string }[] }) =>
    roles.every((role) => mayGive(role) || !holder.roles.some(({ id }) => id === role.id));
  const templateRole = (name: string) => roles.find((it) => it.isTemplate && it.name === name);
  return { ...organization, roles, ownRoles, can, mayGive, mayManage, templateRole };
}
