import { useMutation } from '@apollo/client/react';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type { OAuthClientRowFragment as Client, OAuthClientType } from '../../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import {
  changedFrom,
  Choices,
  Field,
  listChanges,
  LongField,
  SelectField,
  type Values,
} from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { SecretDialog } from '../../ui/secret.tsx';
import { ALL_FLAGS, FLAGS, flagsFor, flagsOf, TYPES, type Flag } from './settings.ts';

const Create = graphql(`
  mutation CreateOAuthClient($input: CreateOAuthClientInput!) {
    createOAuthClient(input: $input) {
      client {
        id
      }
      secret
    }
  }
`);
const Update = graphql(`
  mutation UpdateOAuthClient($id: ID!, $input: UpdateOAuthClientInput!) {
    updateOAuthClient(id: $id, input: $input) {
      id
    }
  }
`);

const linesOf = (text: string) => text.split('\n').flatMap((line) => line.trim() || []);

function enteredIn({ text, optional, list }: Values, flags: Flag[]) {
  const ticked: Partial<Record<Flag, boolean>> = Object.fromEntries(
    ALL_FLAGS.map((flag) => [flag, flags.includes(flag)]),
  );
  return {
    fields: { name: text('name'), appUrl: optional('appUrl'), ...ticked },
    lists: {
      redirectUris: linesOf(text('redirectUris')),
      postLogoutRedirectUris: linesOf(text('postLogoutRedirectUris')),
      globalRoleIds: list('globalRoleIds'),
    },
  };
}

const roleIdsOf = (client: Client) => client.globalRoles.map(({ id }) => id);

const changesTo = (client: Client, { fields, lists }: ReturnType<typeof enteredIn>) => ({
  ...changedFrom(client, fields),
  ...listChanges('redirectUris', client.redirectUris, lists.redirectUris),
  ...listChanges(
    'postLogoutRedirectUris',
    client.postLogoutRedirectUris,
    lists.postLogoutRedirectUris,
  ),
  ...listChanges('globalRoleIds', roleIdsOf(client), lists.globalRoleIds),
});

interface Props {
  /** Without one, the dialog creates a client. */
  client?: Client;
  roles: { id: string; name: string; description: string | null }[];
}

export function ClientDialog({ client, roles }: Props) {
  const open = useOpenDialog();
  const [create] = useMutation(Create);
  const [update] = useMutation(Update);
  const [type, setType] = useState(client?.type ?? 'SPA');
  const [flags, setFlags] = useState<string[]>(client ? flagsOf(client) : []);
  const offered = flagsFor(type, flags.includes('isOutside'));

  async function save(values: Values) {
    const entered = enteredIn(
      values,
      offered.filter((it) => flags.includes(it)),
    );
    if (client) return update({ variables: { id: client.id, input: changesTo(client, entered) } });
    const input = { ...entered.fields, ...entered.lists, type };
    const { data } = await create({ variables: { input } });
    const { client: created, secret } = data?.createOAuthClient ?? {};
    if (created && secret)
      open(<SecretDialog values={{ 'Client ID': created.id, Secret: secret }} />);
    else notify(`${input.name} is created, with the ID ${created?.id}.`);
  }

  const addresses = (name: 'redirectUris' | 'postLogoutRedirectUris') => ({
    name,
    description: 'One on each line.',
    defaultValue: client?.[name].join('\n'),
    rows: 2,
  });

  return (
    <FormDialog
      title={client ? `Edit ${client.name}` : 'New OAuth client'}
      submit={client ? 'Save' : 'Create client'}
      done={client && 'Saved.'}
      onSubmit={save}
    >
      <Field name="name" label="Name" defaultValue={client?.name} data-autofocus />
      {!client && (
        <SelectField
          name="type"
          label="Type"
          description="It cannot be changed later."
          data={Object.entries(TYPES).map(([value, label]) => ({ value, label }))}
          onChange={({ target }) => {
            setType(target.value as OAuthClientType);
            setFlags([]);
          }}
        />
      )}
      {type !== 'MACHINE' && (
        <>
          <LongField label="Redirect URIs" {...addresses('redirectUris')} />
          <LongField label="Post-logout redirect URIs" {...addresses('postLogoutRedirectUris')} />
          <Field
            name="appUrl"
            label="App URL"
            description="Where Continue leads on the hosted pages. Leave it blank for the default."
            defaultValue={client?.appUrl ?? ''}
          />
        </>
      )}
      <Choices
        key={type}
        name="flags"
        label="Options"
        options={offered.map((value) => ({
          value,
          ...FLAGS[value],
        }))}
        defaultValue={flags}
        onChange={setFlags}
      />
      {flags.includes('isGlobal') && (
        <Choices
          name="globalRoleIds"
          label="Roles in every organization"
          options={roles.map(({ id, name, description }) => ({
            value: id,
            label: name,
            description,
          }))}
          defaultValue={client && roleIdsOf(client)}
        />
      )}
    </FormDialog>
  );
}
