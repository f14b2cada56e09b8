import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { Alert } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { StakeFragment } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, type FormDialogProps } from './dialog.tsx';
import { Loaded } from './states.tsx';

graphql(`
  fragment Stake on InvitationConnection {
    totalCount
    nodes {
      id
      email
    }
  }
`);

interface Question<Data, Variables> {
  variables: Variables;
  find: (data: Data) => { invitationsAtStake?: StakeFragment | null } | null | undefined;
  /** False while the form holds no change that could revoke any. */
  mayRevoke?: boolean;
  sender?: 'you' | 'they' | 'it';
}

/** Asks which invitations a change would revoke. Its form shows `warning`, and waits for that. */
export function useStake<Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  { variables, find, mayRevoke = true, sender }: Question<NoInfer<Data>, NoInfer<Variables>>,
) {
  const { can } = useOrganization();
  const query = useQuery(document as TypedDocumentNode<Data>, {
    variables,
    fetchPolicy: 'no-cache',
    skip: !mayRevoke || !can('invite:member'),
  });
  if (!mayRevoke) return { isWaiting: false, warning: null };
  // Without this permission, the user can neither see invitations nor have sent any.
  if (!can('invite:member')) {
    const warning = 'Any invitation that its sender could then no longer send is revoked.';
    return { isWaiting: false, warning: sender !== 'you' && <div>{warning}</div> };
  }
  return {
    isWaiting: !query.data && !query.error,
    warning: (
      <Loaded query={query}>
        {(data) => {
          const { nodes = [], totalCount = 0 } = find(data as Data)?.invitationsAtStake ?? {};
          if (totalCount === 0) return null;
          const what = totalCount === 1 ? '1 invitation' : `${totalCount} invitations`;
          const why = sender ? `that ${sender} sent` : 'that could then no longer be sent';
          // Sticky, because Enter sends a long form while its end is out of sight.
          return (
            <Alert
              color="danger"
              variant="light"
              pos="sticky"
              bottom={0}
              title={`This revokes ${what} ${why}`}
            >
              {nodes.map(({ email }) => email).join(', ')}
              {totalCount > nodes.length && ` and ${totalCount - nodes.length} more`}
            </Alert>
          );
        }}
      </Loaded>
    ),
  };
}

// One's own are behind `viewerMember`, because `member` needs read:members.
const AtStake = graphql(`
  query AtStake($memberId: ID!, $isSelf: Boolean!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    organization {
      id
      member(id: $memberId) @skip(if: $isSelf) {
        ...MemberStake
      }
      viewerMember @include(if: $isSelf) {
        ...MemberStake
      }
    }
  }
  fragment MemberStake on Member {
    id
    invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {
      ...Stake
    }
  }
`);

export interface RoleChanges {
  addRoleIds?: string[];
  removeRoleIds?: string[];
}

/** For `changes` to a member's roles, or without those for their removal. */
export function StakeDialog(props: FormDialogProps & { memberId: string; changes?: RoleChanges }) {
  const { memberId, changes, children, ...dialog } = props;
  const isSelf = memberId === useOrganization().viewerMember?.id;
  const { isWaiting, warning } = useStake(AtStake, {
    variables: { memberId, isSelf, ...changes },
    find: ({ organization }) => organization.member ?? organization.viewerMember,
    mayRevoke: !changes || !!changes.removeRoleIds,
    sender: isSelf ? 'you' : 'they',
  });
  return (
    <FormDialog {...dialog} isWaiting={isWaiting}>
      {children}
      {warning}
    </FormDialog>
  );
}
