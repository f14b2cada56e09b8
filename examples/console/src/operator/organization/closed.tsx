import { useMutation } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { When } from '../../ui/display.tsx';
import { Section } from '../../ui/page.tsx';

const Restore = graphql(`
  mutation RestoreAnyOrganization($id: ID!) {
    restoreOrganization(id: $id) {
      id
    }
  }
`);
const Release = graphql(`
  mutation ReleaseHeldOrganization($id: ID!) {
    releaseHeldOrganization(id: $id)
  }
`);

export function Deleted(props: { id: string; name: string; restorableUntil: string }) {
  const { id, name, restorableUntil } = props;
  const open = useOpenDialog();
  const [restore] = useMutation(Restore, { variables: { id } });
  const ask = () =>
    open(
      <FormDialog
        title={`Restore ${name}?`}
        submit="Restore organization"
        done={`${name} is restored.`}
        onSubmit={() => restore()}
      >
        Its members and clients get their access back. Its owners get a mail that says what to set
        up again.
      </FormDialog>,
    );
  return (
    <Section
      title="Deleted"
      description={
        <>
          It can be restored until <When at={restorableUntil} withTime />.
        </>
      }
      action={<Button onClick={ask}>Restore</Button>}
    />
  );
}

export function Held({ id, name }: { id: string; name: string }) {
  const open = useOpenDialog();
  const [release] = useMutation(Release, { variables: { id } });
  const ask = () =>
    open(
      <FormDialog
        title={`Release ${name}?`}
        submit="Release organization"
        done={`${name} is released.`}
        onSubmit={() => release()}
      >
        It opens again, with its members and clients. First make sure that no stranger created it
        under the founder’s address.
      </FormDialog>,
    );
  return (
    <Section
      title="Held"
      description="Its founder’s unverified account was taken over, and they have not said whether it is theirs."
      action={<Button onClick={ask}>Release</Button>}
    />
  );
}
