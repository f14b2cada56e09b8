import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Text } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { KeyRowFragment as Key } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { AllowedSwitch } from '../ui/allowed-switch.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, PermissionNames, Status, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { KeyDialog, useHolders } from './api-keys/key-dialog.tsx';

const Keys = graphql(`
  query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      allowsPersonalKeys
      apiKeys(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...KeyRow
        }
      }
    }
  }
  fragment KeyRow on ApiKey {
    id
    name
    hint
    permissions
    expiresAt
    lastUsedAt
    member {
      ...MemberName
    }
    machineClient {
      id
      organizationId
      name
      suspendedAt
    }
  }
`);
const Revoke = graphql(`
  mutation RevokeApiKey($id: ID!) {
    revokeApiKey(id: $id)
  }
`);
const SetAllowed = graphql(`
  mutation SetPersonalKeysAllowed($allowed: Boolean!) {
    setPersonalKeysAllowed(allowed: $allowed) {
      id
    }
  }
`);

const holderOf = ({ member, machineClient }: Key) => member?.user.name ?? machineClient?.name;

function KeyStatus({ of: key, isTurnedOff }: { of: Key; isTurnedOff: boolean }) {
  const hasExpired = !!key.expiresAt && new Date(key.expiresAt) <= new Date();
  const stopped =
    (hasExpired && 'Expired') ||
    (key.member && isTurnedOff && 'Turned off') ||
    (key.machineClient?.suspendedAt && 'Suspended');
  return (
    <div>
      <Status color={stopped ? 'danger' : 'accent'}>{stopped || 'Active'}</Status>
      {key.expiresAt && (
        <Text size="sm" c="dimmed">
          {hasExpired ? 'Since' : 'Expires'} <When at={key.expiresAt} />
        </Text>
      )}
    </div>
  );
}

export default function ApiKeysScreen() {
  const { can, viewerMember } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Keys, { variables: paging.variables });
  const holders = useHolders((query.data ?? query.previousData)?.organization.allowsPersonalKeys);
  const [revoke] = useMutation(Revoke);
  const [setAllowed] = useMutation(SetAllowed);
  const seesAll = can('manage:clients');

  const askToRevoke = (key: Key) =>
    open(
      <FormDialog
        title={`Revoke ${key.name}?`}
        submit="Revoke key"
        done={`${key.name} is revoked.`}
        isDanger
        onSubmit={() => revoke({ variables: { id: key.id } })}
      >
        The key {key.hint} of {holderOf(key)} stops working at once, and for good.
      </FormDialog>,
    );

  return (
    <Page
      title="API keys"
      description={`${seesAll ? "Everyone's" : 'Your'} keys, with which scripts work in this organization.`}
      action={
        holders.length > 0 && (
          <Button onClick={() => open(<KeyDialog holders={holders} />)}>New key</Button>
        )
      }
    >
      <Loaded query={query}>
        {({ organization: { apiKeys, allowsPersonalKeys } }) => (
          <>
            <AllowedSwitch
              title="Personal keys"
              isOn={!!allowsPersonalKeys}
              on="Members can make keys that act for them."
              off="Members cannot make keys, and those that they have do not work. Keys of machine clients do."
              set={(allowed) => setAllowed({ variables: { allowed } })}
            />
            <List<Key>
              of={apiKeys}
              paging={paging}
              empty="There are no API keys yet."
              columns={{
                Key: ({ name, hint }) => <Named name={name} detail={hint} />,
                ...(seesAll && {
                  'Acts for': (key) => (
                    <Named
                      name={holderOf(key)}
                      detail={key.member?.user.email ?? 'Machine client'}
                    />
                  ),
                }),
                Permissions: ({ permissions }) => <PermissionNames names={permissions} />,
                'Last used': ({ lastUsedAt }) =>
                  lastUsedAt ? <When at={lastUsedAt} withTime /> : 'Never',
                Status: (key) => <KeyStatus of={key} isTurnedOff={!allowsPersonalKeys} />,
              }}
              menu={{
                name: ({ name }) => name,
                // Support staff are no members, and cannot change who has access.
                actions: (key) => [
                  !!viewerMember && {
                    label: 'Revoke',
                    isDanger: true,
                    run: () => askToRevoke(key),
                  },
                ],
              }}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
