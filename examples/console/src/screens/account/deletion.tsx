import { useMutation } from '@apollo/client/react';
import { Anchor, Button, Group, Paper } from '@mantine/core';
import { Link } from 'wouter';
import { signOut } from '../../api/session.ts';
import { graphql } from '../../generated/gql.ts';
import type { BlockerFragment as Blocker } from '../../generated/graphql.ts';
import { Dialog, useOpenDialog } from '../../ui/dialog.tsx';
import { useAction } from '../../ui/form.tsx';
import { Section } from '../../ui/page.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';

const Check = graphql(`
  mutation CheckAccountDeletion {
    checkAccountDeletion {
      ...Blocker
    }
  }
  fragment Blocker on AccountDeletionBlocker {
    message
    organizationSlug
    heldOrganizationId
  }
`);
const Delete = graphql(`
  mutation DeleteAccount($password: String) {
    deleteAccount(password: $password)
  }
`);

export function Deletion({ email }: { email: string }) {
  const open = useOpenDialog();
  const act = useAction();
  const [check, { loading: isChecking }] = useMutation(Check);
  const [remove] = useMutation(Delete);

  async function ask() {
    const blockers = (await check()).data?.checkAccountDeletion ?? [];
    if (blockers.length > 0) return open(<BlockersDialog blockers={blockers} />);
    open(
      <PasswordDialog
        title={`Delete the account ${email}?`}
        submit="Delete account"
        isDanger
        onSubmit={(password) => remove({ variables: { password } }).then(signOut)}
      >
        You leave every organization, and the invitations that you sent are revoked. Deleted
        organizations that only you own are erased now. This cannot be undone.
      </PasswordDialog>,
    );
  }

  return (
    <Section
      title="Delete your account"
      description="We first check whether anything is in the way, and then ask you to confirm."
      action={
        <Button
          variant="light"
          color="danger"
          aria-disabled={isChecking}
          data-disabled={isChecking || undefined}
          onClick={() => isChecking || act(ask())}
        >
          Delete
        </Button>
      }
    />
  );
}

const link = (href: string, label: string) => (
  <Anchor component={Link} href={href} underline="always" inherit>
    {label}
  </Anchor>
);

const BlockersDialog = ({ blockers }: { blockers: Blocker[] }) => (
  <Dialog title="Your account cannot be deleted yet">
    Settle what is listed here, and then come back.
    {blockers.map(({ message, organizationSlug: slug, heldOrganizationId }, index) => (
      <Paper key={index} role="group" aria-label={message} withBorder p="sm">
        {message}
        <Group gap="md" mt={4}>
          {slug && link(`/o/${slug}/members`, 'Choose another owner')}
          {slug && link(`/o/${slug}/settings`, 'Delete the organization')}
          {heldOrganizationId && link('/', 'Keep or disown it')}
        </Group>
      </Paper>
    ))}
  </Dialog>
);
