import type { Team } from './api.ts';

export interface Example {
  title: string;
  token: 'account' | 'organization';
  query: string;
  /** Fills in real ids from the chosen organization. */
  variables?: (team: Team, viewerId: string) => object;
}

const roleIds = ({ roles }: Team, name: string) =>
  roles.filter((role) => role.name === name).map(({ id }) => id);

export const FIRST_EXAMPLE: Example = {
  title: 'Who am I?',
  token: 'account',
  query: `query Viewer {
  viewer {
    name
    email
    emailVerified
  }
  organizations {
    nodes {
      name
      viewerPermissions
    }
  }
}`,
};

export const EXAMPLES: Example[] = [
  FIRST_EXAMPLE,
  {
    title: 'Create an organization',
    token: 'account',
    query: `mutation Create {
  createOrganization(input: { name: "Acme" }) {
    id
    slug
  }
}`,
  },
  {
    title: 'List the members',
    token: 'organization',
    query: `query Members {
  organization {
    name
    members(first: 20) {
      totalCount
      nodes {
        user {
          email
        }
        roles {
          name
        }
      }
    }
  }
}`,
  },
  {
    title: 'Invite someone',
    token: 'organization',
    query: `# The mail arrives in the mailbox.
mutation Invite($input: InviteMemberInput!) {
  inviteMember(input: $input) {
    email
    status
  }
}`,
    variables: (team) => ({
      input: { email: 'colleague@example.com', roleIds: roleIds(team, 'member') },
    }),
  },
  {
    title: 'Change roles',
    token: 'organization',
    query: `# Makes the newest other member an admin.
mutation Promote($memberId: ID!, $roleIds: [ID!]!) {
  setMemberRoles(memberId: $memberId, roleIds: $roleIds) {
    user {
      email
    }
    roles {
      name
    }
  }
}`,
    variables: (team, viewerId) => ({
      memberId:
        team.members?.nodes.findLast(({ user }) => user.id !== viewerId)?.id ??
        'invite someone first',
      roleIds: roleIds(team, 'admin'),
    }),
  },
  {
    title: 'Read the audit log',
    token: 'organization',
    query: `# Needs read:audit, which a plain member lacks.
query AuditLog {
  organization {
    name
    auditLog(first: 5) {
      nodes {
        action
        changes
      }
    }
  }
}`,
  },
  {
    title: 'Hit a refused field',
    token: 'account',
    query: `# An account token lists organizations, but
# their guarded fields need their own token.
query Refused {
  organizations {
    nodes {
      name
      billingEmail
    }
  }
}`,
  },
  {
    title: 'Subscribe to events',
    token: 'organization',
    query: `# Run this, then change something in another tab.
subscription Events {
  organizationEvents {
    action
    changes
    cursor
  }
}`,
  },
];
