import { graphql } from '../../generated/gql.ts';
import { useStake, type RoleChanges } from '../../ui/stake-dialog.tsx';

const AtStake = graphql(`
  query TeamStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!], $removeMemberIds: [ID!]) {
    organization {
      id
      team(id: $id) {
        id
        invitationsAtStake(
          addRoleIds: $addRoleIds
          removeRoleIds: $removeRoleIds
          removeMemberIds: $removeMemberIds
          first: 5
        ) {
          ...Stake
        }
      }
    }
  }
`);

/** Without `changes`, for the team's deletion. */
export const useTeamStake = (id: string, changes?: RoleChanges & { removeMemberIds?: string[] }) =>
  useStake(AtStake, {
    variables: { id, ...changes },
    find: ({ organization }) => organization.team,
    mayRevoke: !changes || !!(changes.removeRoleIds ?? changes.removeMemberIds),
  });
