import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { ClientRowFragment as Client, CredentialsFragment } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, RoleTags, Status } from '../ui/display.tsx';
import { changedFrom, Field } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { RoleChoices, useRoleChanges } from '../ui/role-choices.tsx';
import { OldSecrets, RotateDialog, SecretDialog } from '../ui/secret.tsx';
import { useStake, type RoleChanges } from '../ui/stake-dialog.tsx';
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
const AtStake = graphql(`
  query ClientStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    organization {
      id
      machineClient(id: $id) {
        id
        organizationId
        invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {
          ...Stake
        }
      }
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

const secretOf = ({ client, secret }: CredentialsFragment) => (
  <SecretDialog
    values={{ 'Client id': client.id, Secret: secret, 'Organization id': client.organizationId }}
  />
);

export default function MachineClientsScreen() {
  const { canChangeAccess, mayManage } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Clients, { variables: paging.variables });
  // A secret has no business in the cache.
  const [rotate] = useMutation(Rotate, { fetchPolicy: 'no-cache' });
  const mayChange = canChangeAccess('manage:clients');

  const askToRotate = ({ id, name }: Client) =>
    open(
      <RotateDialog
        name={`${name} (${id})`}
        rotate={async (overlapSeconds) => {
          const { data } = await rotate({ variables: { id, overlapSeconds } });
          if (data?.rotateMachineClientSecret) open(secretOf(data.rotateMachineClientSecret));
        }}
      />,
    );

  function actions(client: Client) {
    if (!mayChange || !mayManage(client)) return [];
    // A shared client is an operator's, so an organization can only let go of it.
    const verb = client.isShared ? 'Unlink' : 'Delete';
    return [
      !client.isShared && { label: 'Edit', run: () => open(<ClientDialog client={client} />) },
      !client.isShared && { label: 'Replace secret', run: () => askToRotate(client) },
      {
        label: verb,
        isDanger: true,
        run: () => open(<DeleteDialog client={client} verb={verb} />),
      },
    ];
  }

  return (
    <Page
      title="Machine clients"
      description="Programs that work here with an id and a secret."
      action={mayChange && <Button onClick={() => open(<ClientDialog />)}>New client</Button>}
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
                <div>
                  {suspendedAt ? (
                    <Status color="danger">Suspended</Status>
                  ) : (
                    <Status color="accent">{isShared ? 'Shared' : 'Active'}</Status>
                  )}
                  <OldSecrets endAt={oldSecretsEndAt} />
                </div>
              ),
            }}
            menu={{ name: ({ name }) => name, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

/** Without `changes`, for the client's deletion. */
const useClientStake = (client: Client | undefined, changes?: RoleChanges) =>
  useStake(AtStake, {
    variables: { id: client?.id ?? '', ...changes },
    find: ({ organization }) => organization.machineClient,
    mayRevoke: !changes || !!changes.removeRoleIds,
    sender: 'it',
  });

function ClientDialog({ client }: { client?: Client }) {
  const open = useOpenDialog();
  const [create] = useMutation(Create, { fetchPolicy: 'no-cache' });
  const [update] = useMutation(Update);
  const { changes, choices } = useRoleChanges(client);
  const { isWaiting, warning } = useClientStake(client, changes);
  return (
    <FormDialog
      title={client ? `Edit ${client.name}` : 'New machine client'}
      submit="Save client"
      done={client && 'Client saved.'}
      isWaiting={isWaiting}
      onSubmit={async ({ text, list }) => {
        const name = text('name');
        if (client) {
          const input = { ...changedFrom(client, { name }), ...changes };
          return update({ variables: { id: client.id, input } });
        }
        const { data } = await create({ variables: { input: { name, roleIds: list('roleIds') } } });
        if (data?.createMachineClient) open(secretOf(data.createMachineClient));
      }}
    >
      <Field name="name" label="Name" defaultValue={client?.name} data-autofocus />
      <RoleChoices {...choices} />
      {warning}
    </FormDialog>
  );
}

function DeleteDialog({ client, verb }: { client: Client; verb: string }) {
  const [remove] = useMutation(Delete);
  const { isWaiting, warning } = useClientStake(client);
  return (
    <FormDialog
      title={`${verb} ${client.name}?`}
      submit={`${verb} client`}
      done="Client removed."
      isDanger
      isWaiting={isWaiting}
      onSubmit={() => remove({ variables: { id: client.id } })}
    >
      The client with the id {client.id} loses access to this organization at once.
      {warning}
    </FormDialog>
  );
}
