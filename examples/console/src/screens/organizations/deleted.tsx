import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Group } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { When } from '../../ui/display.tsx';
import { Section } from '../../ui/page.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';

const Deleted = graphql(`
  query DeletedOrganizations {
    viewer {
      id
      hasPassword
      deletedOrganizations {
        id
        name
        restorableUntil
      }
    }
  }
`);
const Restore = graphql(`
  mutation RestoreOrganization($id: ID!) {
    restoreOrganization(id: $id) {
      id
    }
  }
`);
const Purge = graphql(`
  mutation PurgeOrganization($id: ID!, $password: String) {
    purgeOrganization(id: $id, password: $password)
  }
`);

export function DeletedOrganizations() {
  const open = useOpenDialog();
  const { data } = useQuery(Deleted);
  const [restore] = useMutation(Restore);
  const [purge] = useMutation(Purge);

  const askToRestore = (id: string, name: string) =>
    open(
      <FormDialog
        title={`Restore ${name}?`}
        submit="Restore organization"
        done={`${name} is restored. Check your mail for what to set up again.`}
        onSubmit={() => restore({ variables: { id } })}
      >
        Its members and clients get their access back. Invitations must be sent again, and domains
        verified again.
      </FormDialog>,
    );
  const askToErase = (id: string, name: string) =>
    open(
      <PasswordDialog
        title={`Erase ${name}?`}
        submit="Erase organization"
        done={`You erased ${name}.`}
        isDanger
        onSubmit={(password) => purge({ variables: { id, password } })}
      >
        All its data is erased now. This cannot be undone.
      </PasswordDialog>,
    );

  return data?.viewer?.deletedOrganizations?.map(({ id, name, restorableUntil }) => (
    <Section
      key={id}
      title={`${name} is deleted`}
      description={
        <>
          You can restore it until <When at={restorableUntil} withTime />.
        </>
      }
      action={
        <Group gap="xs">
          <Button variant="light" color="danger" onClick={() => askToErase(id, name)}>
            Erase
          </Button>
          <Button variant="default" onClick={() => askToRestore(id, name)}>
            Restore
          </Button>
        </Group>
      }
    />
  ));
}
