import { useMutation } from '@apollo/client/react';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type {
  OAuthClientRowFragment as Client,
  OAuthClientType,
  UpdateOAuthClientInput as Settings,
} from '../../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Choices, Field, LongField, SelectField, type Values } from '../../ui/form.tsx';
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

const settingsIn = ({ text, optional, list }: Values, flags: Flag[]) => ({
  name: text('name'),
  redirectUris: linesOf(text('redirectUris')),
  postLogoutRedirectUris: linesOf(text('postLogoutRedirectUris')),
  appUrl: optional('appUrl'),
  globalRoleIds: list('globalRoleIds').sort(),
  ...Object.fromEntries(ALL_FLAGS.map((flag) => [flag, flags.includes(flag)])),
});

const roleIdsOf = (client: Client) => client.globalRoles.map(({ id }) => id).sort();

/** Sending the other settings could undo someone else's change. */
function changesTo(client: Client, entered: Settings): Settings {
  const shown: Record<string, unknown> = { ...client, globalRoleIds: roleIdsOf(client) };
  const isChanged = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(shown[name]);
  return Object.fromEntries(Object.entries(entered).filter(isChanged));
}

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
    const settings = settingsIn(values, offered.filter((it) => flags.includes(it)));
    if (client) return update({ variables: { id: client.id, input: changesTo(client, settings) } });
    const { data } = await create({ variables: { input: { ...settings, type } } });
    const { client: created, secret } = data?.createOAuthClient ?? {};
    if (created && secret)
      open(<SecretDialog values={{ 'Client ID': created.id, Secret: secret }} />);
    else notify(`${settings.name} is created, with the ID ${created?.id}.`);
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
