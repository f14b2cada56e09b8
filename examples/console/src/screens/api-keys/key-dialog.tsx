import { useMutation, useQuery } from '@apollo/client/react';
import type { ComboboxItem } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { useOrganization } from '../../organization.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Choices, Field, SelectField } from '../../ui/form.tsx';
import { SecretDialog } from '../../ui/secret.tsx';
import { Loaded } from '../../ui/states.tsx';

const Clients = graphql(`
  query KeyClients {
    organization {
      id
      machineClients(first: 100) {
        nodes {
          id
          organizationId
          name
          isShared
        }
      }
    }
  }
`);
const Permissions = graphql(`
  query KeyPermissions {
    permissions {
      name
      description
    }
  }
`);
const Create = graphql(`
  mutation CreateApiKey($input: CreateApiKeyInput!) {
    createApiKey(input: $input) {
      secret
    }
  }
`);

const DAY = 86_400_000;

/** Whom the user may make a key for: themselves, and the organization's own machine clients. */
export function useHolders(allowsPersonalKeys?: boolean | null): ComboboxItem[] {
  const { can, viewerMember } = useOrganization();
  const { data } = useQuery(Clients, { skip: !can('manage:clients') });
  if (!viewerMember) return [];
  const clients = (data?.organization.machineClients?.nodes ?? [])
    .filter(({ isShared }) => !isShared)
    .map(({ id, name }) => ({ value: id, label: `${name} (machine client)` }));
  return allowsPersonalKeys ? [{ value: '', label: 'You' }, ...clients] : clients;
}

export function KeyDialog({ holders }: { holders: ComboboxItem[] }) {
  const { can } = useOrganization();
  const open = useOpenDialog();
  const query = useQuery(Permissions);
  // A secret has no business in the cache.
  const [create] = useMutation(Create, { fetchPolicy: 'no-cache' });
  return (
    <FormDialog
      title="New API key"
      submit="Create key"
      isWaiting={!query.data}
      onSubmit={async ({ text, optional, list }) => {
        const days = Number(text('expiresAt'));
        const input = {
          name: text('name'),
          machineClientId: optional('machineClientId'),
          expiresAt: days ? new Date(Date.now() + days * DAY).toJSON() : null,
          permissions: list('permissions'),
        };
        const created = (await create({ variables: { input } })).data?.createApiKey;
        if (created) open(<SecretDialog values={{ 'API key': created.secret }} />);
      }}
    >
      <Field name="name" label="Name" data-autofocus />
      {holders.some(({ value }) => value) && (
        <SelectField
          name="machineClientId"
          label="Acts for"
          description="A key can never do more than the one that it acts for."
          data={holders}
        />
      )}
      <SelectField
        name="expiresAt"
        label="Expires"
        data={[
          { value: '', label: 'Never' },
          { value: '7', label: 'In a week' },
          { value: '30', label: 'In 30 days' },
          { value: '90', label: 'In 90 days' },
          { value: '365', label: 'In a year' },
        ]}
      />
      <Loaded query={query}>
        {({ permissions }) => (
          <Choices
            name="permissions"
            label="Permissions"
            options={permissions
              .filter(({ name }) => can(name))
              .map(({ name, description }) => ({
                value: name,
                label: description ?? name,
                description: description && name,
              }))}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
