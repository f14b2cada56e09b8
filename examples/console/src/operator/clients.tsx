import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { clientId } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import type { OAuthClientRowFragment as Client } from '../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Tags } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { RotateDialog, SecretDialog } from '../ui/secret.tsx';
import { Loaded, Problem } from '../ui/states.tsx';
import { ClientDialog } from './clients/client-dialog.tsx';
import { FLAGS, flagsOf, hasSecret, TYPES } from './clients/settings.ts';

const Clients = graphql(`
  query OAuthClients($first: Int, $after: String, $last: Int, $before: String) {
    oauthClients(first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Page
      }
      nodes {
        ...OAuthClientRow
      }
    }
    templateRoles {
      id
      name
      description
    }
  }
  fragment OAuthClientRow on OAuthClient {
    id
    name
    type
    redirectUris
    postLogoutRedirectUris
    appUrl
    isOutside
    allowsTokenExchange
    deviceFlow
    isOperator
    isGlobal
    globalRoles {
      id
    }
  }
`);
const Rotate = graphql(`
  mutation RotateOAuthClientSecret($id: ID!, $overlapSeconds: Int) {
    rotateOAuthClientSecret(id: $id, overlapSeconds: $overlapSeconds) {
      secret
    }
  }
`);
const Delete = graphql(`
  mutation DeleteOAuthClient($id: ID!) {
    deleteOAuthClient(id: $id)
  }
`);

export function ClientsScreen() {
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Clients, { variables: paging.variables, fetchPolicy: 'no-cache' });
  const roles = (query.data ?? query.previousData)?.templateRoles;
  const [rotate] = useMutation(Rotate);
  const [remove] = useMutation(Delete);

  const edit = (client?: Client) => open(<ClientDialog client={client} roles={roles ?? []} />);
  const askToRotate = ({ id, name }: Client) =>
    open(
      <RotateDialog
        name={name}
        rotate={async (overlapSeconds) => {
          const { data } = await rotate({ variables: { id, overlapSeconds } });
          open(<SecretDialog values={{ Secret: data?.rotateOAuthClientSecret?.secret ?? '' }} />);
        }}
      />,
    );
  const askToDelete = ({ id, name }: Client) =>
    open(
      <FormDialog
        title={`Delete ${name}?`}
        submit="Delete client"
        done={`${name} is deleted.`}
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        The client {id} stops working at once. Its sign-ins end, and it leaves every organization.
        This cannot be undone.
        {id === clientId && <Problem>Nobody can then sign in to this console.</Problem>}
      </FormDialog>,
    );

  return (
    <Page
      title="OAuth clients"
      description="Your apps and machines. Organizations manage their own machine clients."
      action={roles && <Button onClick={() => edit()}>New client</Button>}
    >
      <Loaded query={query}>
        {({ oauthClients }) => (
          <List
            of={oauthClients}
            paging={paging}
            empty="There is no client."
            columns={{
              Client: ({ name, id }) => <Named name={name} detail={id} />,
              Type: ({ type }) => TYPES[type],
              Options: (client) => <Tags names={flagsOf(client).map((it) => FLAGS[it].label)} />,
            }}
            menu={{
              name: ({ name }) => name,
              actions: (client) => [
                { label: 'Edit', run: () => edit(client) },
                hasSecret(client.type) && {
                  label: 'Replace secret',
                  run: () => askToRotate(client),
                },
                { label: 'Delete', isDanger: true, run: () => askToDelete(client) },
              ],
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}
