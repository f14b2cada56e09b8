import { useMutation } from '@apollo/client/react';
import { Button, Checkbox } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type { InviteMembersMutation } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Dialog, FormDialog, useCloseDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named, Status } from '../../ui/display.tsx';
import { LongField } from '../../ui/form.tsx';
import { List } from '../../ui/list.tsx';
import { RoleChoices } from '../../ui/role-choices.tsx';
import { SeatsUsed } from '../plan/seats.tsx';
import { readAddresses } from './read-addresses.ts';

const Invite = graphql(`
  mutation InviteMembers($input: InviteMembersInput!) {
    inviteMembers(input: $input) {
      email
      errorCode
      message
    }
  }
`);

type Result = NonNullable<InviteMembersMutation['inviteMembers']>[number];

/** What came of sending, and what was chosen for it. */
interface Attempt {
  results: Result[];
  roleIds: string[];
  isGuest: boolean;
}

const UNCLEAR = {
  errorCode: 'BAD_USER_INPUT',
  message: 'This is not clearly an address. Write it as jane@acme.test or Jane <jane@acme.test>.',
};

const needsCorrecting = ({ errorCode }: Result) => errorCode === 'BAD_USER_INPUT';

const titleFor = (results: Result[]) =>
  `${results.filter(({ errorCode }) => !errorCode).length} of ${results.length} invited`;

/** After an `earlier` attempt, the box holds the entries that must be corrected. */
export function InviteDialog({ earlier }: { earlier?: Attempt }) {
  const { templateRole, mayGive } = useOrganization();
  const open = useOpenDialog();
  const [invite] = useMutation(Invite);
  const [isGuest, setIsGuest] = useState(earlier?.isGuest ?? false);
  const usual = templateRole('member');
  const leftOver = earlier?.results.filter(needsCorrecting).map(({ email }) => email);
  return (
    <FormDialog
      title={earlier ? titleFor(earlier.results) : 'Invite people'}
      submit="Send invitations"
      onSubmit={async ({ text, list }) => {
        const { emails, unclear } = readAddresses(text('emails'));
        if (emails.length + unclear.length === 0) throw new Error('Enter at least one address.');
        const offer = { roleIds: list('roleIds'), isGuest };
        const { data } = await invite({ variables: { input: { emails, ...offer } } });
        const results = [
          ...(data?.inviteMembers ?? []),
          ...unclear.map((email) => ({ email, ...UNCLEAR })),
        ];
        open(
          results.some(needsCorrecting) ? (
            <InviteDialog earlier={{ results, ...offer }} />
          ) : (
            <ResultsDialog results={results} />
          ),
        );
      }}
    >
      <SeatsUsed />
      {earlier && <Results results={earlier.results} />}
      <LongField
        name="emails"
        label="Email addresses"
        description={
          earlier
            ? 'Nobody was invited by these. Correct them, and send again.'
            : 'Up to 100. You can paste them from a mail program or a spreadsheet.'
        }
        defaultValue={leftOver?.join('\n')}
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
        defaultValue={earlier?.roleIds ?? (usual && mayGive(usual) ? [usual.id] : [])}
      />
    </FormDialog>
  );
}

const reasonFor = ({ errorCode, message }: Result) =>
  errorCode === 'PLAN_LIMIT'
    ? 'The plan has no free seat for this address.'
    : message?.replace(/^email\b/, 'This');

const Results = ({ results }: { results: Result[] }) => (
  <List
    of={{ nodes: results.map((result, index) => ({ ...result, id: String(index) })) }}
    empty="Nobody was invited."
    columns={{
      Address: (result) => <Named name={result.email} detail={reasonFor(result)} />,
      Result: ({ errorCode }) => (
        <Status color={errorCode ? 'danger' : 'accent'}>{errorCode ? 'Not sent' : 'Sent'}</Status>
      ),
    }}
  />
);

const ResultsDialog = ({ results }: { results: Result[] }) => (
  <Dialog title={titleFor(results)}>
    {results.some(({ errorCode }) => errorCode === 'PLAN_LIMIT') && <SeatsUsed />}
    <Results results={results} />
    <Button ml="auto" onClick={useCloseDialog()}>
      Done
    </Button>
  </Dialog>
);
