import { useMutation } from '@apollo/client/react';
import { Checkbox } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../../generated/gql.ts';
import type {
  ConnectionCardFragment as Connection,
  SsoProtocol,
} from '../../../generated/graphql.ts';
import { useOrganization } from '../../../organization.ts';
import { FormDialog } from '../../../ui/dialog.tsx';
import {
  changedFrom,
  Field,
  listChanges,
  LongField,
  SelectField,
  type Values,
} from '../../../ui/form.tsx';
import { RoleChoices } from '../../../ui/role-choices.tsx';

const Create = graphql(`
  mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {
    createSsoConnection(input: $input) {
      id
    }
  }
`);
export const Update = graphql(`
  mutation UpdateSsoConnection($id: ID!, $input: UpdateSsoConnectionInput!) {
    updateSsoConnection(id: $id, input: $input) {
      id
    }
  }
`);

export const PROTOCOLS = { OIDC: 'OpenID Connect', SAML: 'SAML 2.0' };

export function ConnectionDialog({ connection }: { connection?: Connection }) {
  const { templateRole } = useOrganization();
  const [protocol, setProtocol] = useState<SsoProtocol>(connection?.protocol ?? 'OIDC');
  const [create] = useMutation(Create);
  const [update] = useMutation(Update);
  const usual = templateRole('member');
  const roleIds = (connection?.roles ?? (usual ? [usual] : [])).map(({ id }) => id);

  function save({ text, list }: Values) {
    const provider: Record<string, string | boolean> =
      protocol === 'OIDC'
        ? {
            issuer: text('issuer'),
            clientId: text('clientId'),
            clientSecret: text('clientSecret').trim(),
            acceptsUnverifiedEmail: Boolean(text('acceptsUnverifiedEmail')),
          }
        : { metadataXml: text('metadataXml').trim() };
    const entered = { ...provider, providerEnforcesMfa: Boolean(text('providerEnforcesMfa')) };
    if (!connection) {
      return create({ variables: { input: { ...entered, protocol, roleIds: list('roleIds') } } });
    }
    // The API never shows the secret or the metadata again, so a blank one is no change.
    const input = {
      ...changedFrom(connection, entered),
      ...listChanges('roleIds', roleIds, list('roleIds')),
    };
    return update({ variables: { id: connection.id, input } });
  }

  return (
    <FormDialog
      title={connection ? `Edit the connection to ${connection.issuer}` : 'New connection'}
      submit="Save connection"
      done="Connection saved."
      onSubmit={save}
    >
      {connection ? (
        <div>
          Test it again after a change of its settings. Another issuer signs out everyone who came
          through this connection alone.
          {connection.isRequired && ' It stays required, so a mistake locks members out.'}
        </div>
      ) : (
        <>
          If your provider first asks for our addresses, give it placeholders. The real ones show
          once this is saved.
          <SelectField
            name="protocol"
            label="Protocol"
            data={Object.entries(PROTOCOLS).map(([value, label]) => ({ value, label }))}
            value={protocol}
            onChange={({ target }) => setProtocol(target.value as SsoProtocol)}
            data-autofocus
          />
        </>
      )}
      {protocol === 'OIDC' ? (
        <>
          <Field
            name="issuer"
            label="Issuer"
            description="Such as https://example.okta.com."
            type="url"
            defaultValue={connection?.issuer}
          />
          <Field name="clientId" label="Client id" defaultValue={connection?.clientId ?? ''} />
          <Field
            name="clientSecret"
            label="Client secret"
            description={connection && 'Leave it blank to keep it. Another issuer needs it again.'}
            type="password"
            autoComplete="new-password"
          />
          <Checkbox
            name="acceptsUnverifiedEmail"
            label="Accept addresses that the provider calls unverified"
            description="Only if its users cannot choose their own address there."
            defaultChecked={connection?.acceptsUnverifiedEmail}
          />
        </>
      ) : (
        <LongField
          name="metadataXml"
          label="Metadata"
          description={`Paste your provider’s metadata XML.${connection ? ' Leave it blank to keep it.' : ''}`}
        />
      )}
      <Checkbox
        name="providerEnforcesMfa"
        label="The provider always asks for a second factor"
        description="For one that does not say so. Turning this off signs out those who relied on it."
        defaultChecked={connection?.providerEnforcesMfa}
      />
      <RoleChoices label="Roles of new members" defaultValue={roleIds} />
    </FormDialog>
  );
}
