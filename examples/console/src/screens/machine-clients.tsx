import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { ClientRowFragment as Client, CredentialsFragment } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, RoleTags, Status } from '../ui/display.tsx';
import { Field } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { RoleChoices } from '../ui/role-choices.tsx';
import { OldSecrets, RotateDialog, SecretDialog } from '../ui/secret.tsx';
import { Loaded } from '../ui/states.tsx';

const Clients = graphql(`
  query MachineClients($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      machineClients(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...ClientRow
        }
      }
    }
  }
  fragment ClientRow on MachineClient {
    id
    organizationId
    name
    isShared
    suspendedAt
    oldSecretsEndAt
    roles {
      id
      name
    }
  }
`);
const Create = graphql(`
  mutation CreateMachineClient($input: CreateMachineClientInput!) {
    createMachineClient(input: $input) {
      ...Credentials
    }
  }
  fragment Credentials on MachineClientCredentials {
    secret
    client {
      id
      organizationId
    }
  }
`);
const Update = graphql(`
  mutation UpdateMachineClient($id: ID!, $input: UpdateMachineClientInput!) {
    updateMachineClient(id: $id, input: $input) {
      id
      organizationId
    }
  }
`);
const Rotate = graphql(`
  mutation RotateMachineClientSecret($id: ID!, $overlapSeconds: Int) {
    rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) {
      ...Credentials
    }
  }
`);
const Delete = graphql(`
  mutation DeleteMachineClient($id: ID!) {
    deleteMachineClient(id: $id)
  }
`);

export default function MachineClientsScreen() {
  const { mayManage } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Clients, { variables: paging.variables });
  // A secret has no business in the cache.
  const [create] = useMutation(Create, { fetchPolicy: 'no-cache' });
  const [rotate] = useMutation(Rotate, { fetchPolicy: 'no-cache' });
  const [update] = useMutation(Update);
  const [remove] = useMutation(Delete);

  const reveal = (answer?: CredentialsFragment | null) =>
    answer &&
    open(
      <SecretDialog
        values={{
          'Client id': answer.client.id,
          Secret: answer.secret,
          'Organization id': answer.client.organizationId,
        }}
      />,
    );

  const edit = (client?: Client) =>
    open(
      <FormDialog
        title={client ? `Edit ${client.name}` : 'New machine client'}
        submit="Save client"
        done={client && 'Client saved.'}
        onSubmit={async ({ text, list }) => {
          const input = { name: text('name'), roleIds: list('roleIds') };
          if (client) await update({ variables: { id: client.id, input } });
          else reveal((await create({ variables: { input } })).data?.createMachineClient);
        }}
      >
        <Field name="name" label="Name" defaultValue={client?.name} data-autofocus />
        <RoleChoices defaultValue={client?.roles.map(({ id }) => id)} />
      </FormDialog>,
    );

  const askToRotate = ({ id }: Client) =>
    open(
      <RotateDialog
        rotate={async (overlapSeconds) => {
          const { data } = await rotate({ variables: { id, overlapSeconds } });
          reveal(data?.rotateMachineClientSecret);
        }}
      />,
    );

  const askToDelete = ({ id, name }: Client, verb: string) =>
    open(
      <FormDialog
        title={`${verb} ${name}?`}
        submit={`${verb} client`}
        done="Client removed."
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        It loses access to this organization at once.
      </FormDialog>,
    );

  function actions(client: Client) {
    if (!mayManage(client)) return [];
    // A shared client is an operator's, so an organization can only let go of it.
    const verb = client.isShared ? 'Unlink' : 'Delete';
    return [
      !client.isShared && { label: 'Edit', run: () => edit(client) },
      !client.isShared && { label: 'Replace secret', run: () => askToRotate(client) },
      { label: verb, isDanger: true, run: () => askToDelete(client, verb) },
    ];
  }

  return (
    <Page
      title="Machine clients"
      description="Programs that work here with an id and a secret."
      action={<Button onClick={() => edit()}>New client</Button>}
    >
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.machineClients}
            paging={paging}
            empty="There are no machine clients yet."
            columns={{
              Client: ({ id, name }) => <Named name={name} detail={id} />,
              Roles: ({ roles }) => <RoleTags roles={roles} />,
              Status: ({ suspendedAt, isShared, oldSecretsEndAt }) => (
                <>
                  {suspendedAt ? (
                    <Status color="danger">Suspended</Status>
                  ) : (
                    <Status color="accent">{isShared ? 'Shared' : 'Active'}</Status>
                  )}
                  <OldSecrets endAt={oldSecretsEndAt} />
                </>
              ),
            }}
            menu={{ name: ({ name }) => name, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}
