import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Checkbox, NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { InvitationStatus, InviteMembersMutation } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { Dialog, FormDialog, useCloseDialog, useOpenDialog } from '../ui/dialog.tsx';
import { GuestBadge, Named, RoleTags, Status, When, wordFor } from '../ui/display.tsx';
import { LongField, useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { RoleChoices } from '../ui/role-choices.tsx';
import { Loaded } from '../ui/states.tsx';
import { SeatsUsed } from './plan/seats.tsx';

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
const Invite = graphql(`
  mutation InviteMembers($input: InviteMembersInput!) {
    inviteMembers(input: $input) {
      email
      errorCode
      message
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
  const { mayManage } = useOrganization();
  const open = useOpenDialog();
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
      action={<Button onClick={() => open(<InviteDialog />)}>Invite people</Button>}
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
                mayManage({ roles })
                  ? [
                      (status === 'PENDING' || status === 'EXPIRED') && {
                        label: 'Resend',
                        run: () => act(resend({ variables: { id } }), 'A new link is on its way.'),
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

/** Leaves out the names that a mail program or a spreadsheet puts beside an address. */
const addressesIn = (pasted: string) =>
  pasted
    .replace(/"[^"@]*"/g, '')
    .split(/[,;\r\n]/)
    .filter((part) => part.trim())
    .flatMap((part) => [...new Set(part.match(/[^\s<>":]+@[^\s<>"]+/g) ?? [part])]);

function InviteDialog() {
  const { templateRole, mayGive } = useOrganization();
  const open = useOpenDialog();
  const [invite] = useMutation(Invite);
  const [isGuest, setIsGuest] = useState(false);
  const usual = templateRole('member');
  return (
    <FormDialog
      title="Invite people"
      submit="Send invitations"
      onSubmit={async ({ text, list }) => {
        const emails = addressesIn(text('emails'));
        if (emails.length === 0) throw new Error('Enter at least one address.');
        const { data } = await invite({
          variables: { input: { emails, roleIds: list('roleIds'), isGuest } },
        });
        open(<ResultsDialog results={data?.inviteMembers ?? []} />);
      }}
    >
      <SeatsUsed />
      <LongField
        name="emails"
        label="Email addresses"
        description="Up to 100, separated by commas, semicolons or lines."
        data-autofocus
      />
      <Checkbox
        label="Invite as guests"
        description="Of what can be shared, a guest sees only what is shared with them. They administer nothing."
        checked={isGuest}
        onChange={(event) => setIsGuest(event.target.checked)}
      />
      <RoleChoices
        withoutOwner={isGuest}
        defaultValue={usual && mayGive(usual) ? [usual.id] : []}
      />
    </FormDialog>
  );
}

type Result = NonNullable<InviteMembersMutation['inviteMembers']>[number];

const reasonFor = ({ errorCode, message }: Result) =>
  errorCode === 'PLAN_LIMIT'
    ? 'The plan has no free seat for this address.'
    : message?.replace(/^email\b/, 'This');

function ResultsDialog({ results }: { results: Result[] }) {
  const sent = results.filter(({ errorCode }) => !errorCode);
  return (
    <Dialog title={`${sent.length} of ${results.length} invited`}>
      {results.some(({ errorCode }) => errorCode === 'PLAN_LIMIT') && <SeatsUsed />}
      <List
        of={{ nodes: results.map((result, index) => ({ ...result, id: String(index) })) }}
        empty="Nobody was invited."
        columns={{
          Address: (result) => <Named name={result.email} detail={reasonFor(result)} />,
          Result: ({ errorCode }) => (
            <Status color={errorCode ? 'danger' : 'accent'}>
              {errorCode ? 'Not sent' : 'Sent'}
            </Status>
          ),
        }}
      />
      <Button ml="auto" onClick={useCloseDialog()}>
        Done
      </Button>
    </Dialog>
  );
}
