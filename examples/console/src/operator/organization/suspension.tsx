import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Text } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Fact, When } from '../../ui/display.tsx';
import { Field } from '../../ui/form.tsx';
import { Section } from '../../ui/page.tsx';

const LastSuspension = graphql(`
  query LastSuspension($id: ID!) {
    platformAuditLog(action: "organization.suspended", targetId: $id, first: 1) {
      nodes {
        id
        changes
      }
    }
  }
`);
const Suspend = graphql(`
  mutation SuspendOrganization($id: ID!, $reason: String!) {
    suspendOrganization(id: $id, reason: $reason) {
      id
    }
  }
`);
const Reinstate = graphql(`
  mutation ReinstateOrganization($id: ID!) {
    reinstateOrganization(id: $id) {
      id
    }
  }
`);

export function Suspension(props: { id: string; name: string; suspendedAt: string | null }) {
  const { id, name, suspendedAt } = props;
  const open = useOpenDialog();
  const { data } = useQuery(LastSuspension, { variables: { id }, skip: !suspendedAt });
  const reason = data?.platformAuditLog?.nodes[0]?.changes?.reason;
  const [suspend] = useMutation(Suspend);
  const [reinstate] = useMutation(Reinstate, { variables: { id } });

  const askToSuspend = () =>
    open(
      <FormDialog
        title={`Suspend ${name}?`}
        submit="Suspend organization"
        done={`${name} is suspended.`}
        isDanger
        onSubmit={({ text }) => suspend({ variables: { id, reason: text('reason') } })}
      >
        Its members, clients and keys are shut out at once, until you reinstate it. Its data stays.
        <Field name="reason" label="Reason" description="Only operators read it." data-autofocus />
      </FormDialog>,
    );
  const askToReinstate = () =>
    open(
      <FormDialog
        title={`Reinstate ${name}?`}
        submit="Reinstate organization"
        done={`${name} is reinstated.`}
        onSubmit={() => reinstate()}
      >
        Its members, clients and keys get their access back.
      </FormDialog>,
    );

  return suspendedAt ? (
    <Section
      title="Suspended"
      description={
        <>
          Since <When at={suspendedAt} withTime />, only support staff get in.
        </>
      }
      action={<Button onClick={askToReinstate}>Reinstate</Button>}
    >
      {typeof reason === 'string' && (
        <Fact label="Reason">
          <Text size="sm">{reason}</Text>
        </Fact>
      )}
    </Section>
  ) : (
    <Section
      title="Open"
      description="Its members and clients can use it."
      action={
        <Button variant="light" color="danger" onClick={askToSuspend}>
          Suspend
        </Button>
      }
    />
  );
}
