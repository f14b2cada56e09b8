import { useMutation, useQuery } from '@apollo/client/react';
import { Button, NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { InvitationStatus } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { GuestBadge, Named, RoleTags, Status, When, wordFor } from '../ui/display.tsx';
import { useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { InviteDialog } from './invitations/invite-dialog.tsx';
import { SeatsUsed, useHasNoSeat } from './plan/seats.tsx';

const Invitations = graphql(`
  query Invitations(
    $status: InvitationStatus
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    organization {
      id
      invitations(status: $status, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          id
          email
          status
          isGuest
          inviterName
          expiresAt
          roles {
            id
            name
          }
        }
      }
    }
  }
`);
const Resend = graphql(`
  mutation ResendInvitation($id: ID!) {
    resendInvitation(id: $id) {
      id
    }
  }
`);
const Revoke = graphql(`
  mutation RevokeInvitation($id: ID!) {
    revokeInvitation(id: $id) {
      id
    }
  }
`);

const STATUSES: InvitationStatus[] = ['PENDING', 'ACCEPTED', 'DECLINED', 'EXPIRED', 'REVOKED'];

export default function InvitationsScreen() {
  const { canChangeAccess, mayManage } = useOrganization();
  const open = useOpenDialog();
  const mayInvite = canChangeAccess('invite:member');
  const hasNoSeat = useHasNoSeat();
  const act = useAction();
  const [status, setStatus] = useState<InvitationStatus | undefined>('PENDING');
  const paging = usePaging({ status });
  const query = useQuery(Invitations, { variables: paging.variables });
  const [resend] = useMutation(Resend);
  const [revoke] = useMutation(Revoke);

  const askToRevoke = (id: string, email: string) =>
    open(
      <FormDialog
        title="Revoke the invitation?"
        submit="Revoke invitation"
        done="Invitation revoked."
        isDanger
        onSubmit={() => revoke({ variables: { id } })}
      >
        The link that was mailed to {email} stops working.
      </FormDialog>,
    );

  return (
    <Page
      title="Invitations"
      description="Each is a mailed link that lasts 7 days."
      action={
        mayInvite && (
          // Not `disabled`, because the focus returns here after the last seat is taken.
          <Button
            aria-disabled={hasNoSeat}
            data-disabled={hasNoSeat || undefined}
            onClick={() => hasNoSeat || open(<InviteDialog />)}
          >
            Invite people
          </Button>
        )
      }
    >
      <SeatsUsed />
      <NativeSelect
        aria-label="Status"
        w="12rem"
        data={[
          { value: '', label: 'Any status' },
          ...STATUSES.map((value) => ({ value, label: wordFor(value) })),
        ]}
        value={status ?? ''}
        onChange={(event) => setStatus(STATUSES.find((it) => it === event.target.value))}
      />
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.invitations}
            paging={paging}
            empty={`There are no ${status?.toLowerCase() ?? ''} invitations.`}
            columns={{
              Address: ({ email, isGuest, inviterName }) => (
                <Named
                  name={email}
                  badge={isGuest && <GuestBadge />}
                  detail={inviterName && `Invited by ${inviterName}`}
                />
              ),
              Roles: ({ roles }) => <RoleTags roles={roles} />,
              Status: ({ status }) => (
                <Status color={status === 'PENDING' ? 'accent' : 'muted'}>{wordFor(status)}</Status>
              ),
              Expires: ({ status, expiresAt }) => status === 'PENDING' && <When at={expiresAt} />,
            }}
            menu={{
              name: ({ email }) => email,
              actions: ({ id, email, status, roles }) =>
                mayInvite && mayManage({ roles })
                  ? [
                      (status === 'PENDING' || (status === 'EXPIRED' && !hasNoSeat)) && {
                        label: 'Resend',
                        run: () =>
                          act(
                            resend({ variables: { id } }),
                            `A new link is on its way to ${email}.`,
                          ),
                      },
                      status === 'PENDING' && {
                        label: 'Revoke',
                        isDanger: true,
                        run: () => askToRevoke(id, email),
                      },
                    ]
                  : [],
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}
