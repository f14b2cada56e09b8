import { useQuery } from '@apollo/client/react';
import { Alert } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, type FormDialogProps } from './dialog.tsx';
import { Loaded } from './states.tsx';

// One's own are behind `viewerMember`, because `member` needs read:members.
const AtStake = graphql(`
  query AtStake($memberId: ID!, $isSelf: Boolean!, $roleIds: [ID!]) {
    organization {
      id
      member(id: $memberId) @skip(if: $isSelf) {
        ...Stake
      }
      viewerMember @include(if: $isSelf) {
        ...Stake
      }
    }
  }
  fragment Stake on Member {
    id
    invitationsAtStake(roleIds: $roleIds, first: 5) {
      totalCount
      nodes {
        id
        email
      }
    }
  }
`);

/** For a change that leaves a member with `roleIds`, or without those removes them. */
export function StakeDialog(props: FormDialogProps & { memberId: string; roleIds?: string[] }) {
  const { memberId, roleIds, children, ...dialog } = props;
  const { can, viewerMember } = useOrganization();
  const isSelf = memberId === viewerMember?.id;
  const skip = !can('invite:member');
  const query = useQuery(AtStake, {
    variables: { memberId, isSelf, roleIds },
    fetchPolicy: 'no-cache',
    skip,
  });

  return (
    <FormDialog {...dialog} isWaiting={!skip && !query.data && !query.error}>
      {children}
      {skip ? (
        !isSelf && <div>Invitations that they sent and could no longer send are revoked.</div>
      ) : (
        <Loaded query={query}>
          {({ organization: { member, viewerMember } }) => {
            const { nodes = [], totalCount = 0 } =
              (member ?? viewerMember)?.invitationsAtStake ?? {};
            if (totalCount === 0) return null;
            const what = totalCount === 1 ? '1 invitation' : `${totalCount} invitations`;
            return (
              <Alert
                color="danger"
                variant="light"
                title={`This revokes ${what} that ${isSelf ? 'you' : 'they'} sent`}
              >
                {nodes.map(({ email }) => email).join(', ')}
                {totalCount > nodes.length && ` and ${totalCount - nodes.length} more`}
              </Alert>
            );
          }}
        </Loaded>
      )}
    </FormDialog>
  );
}
