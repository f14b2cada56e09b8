import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { useOrganization } from '../../organization.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';

const Requirement = graphql(`
  query MfaRequirement {
    organization {
      id
      requiresMfa
    }
  }
`);
const SetRequired = graphql(`
  mutation SetMfaRequired($required: Boolean!) {
    setMfaRequired(required: $required) {
      id
    }
  }
`);

export function MfaRequirement() {
  const { name, viewerMember } = useOrganization();
  const open = useOpenDialog();
  const query = useQuery(Requirement);
  const [setRequired] = useMutation(SetRequired);

  const askToRequire = () =>
    open(
      <FormDialog
        title={`Require a second factor in ${name}?`}
        submit="Require it"
        done="A second factor is now required."
        onSubmit={() => setRequired({ variables: { required: true } })}
      >
        Every member who signed in without one is locked out of this organization at once, until
        they sign in with one. Those who have none are asked to add one. Machine clients are not
        affected.
      </FormDialog>,
    );
  const askToStop = () =>
    open(
      <FormDialog
        title={`Stop requiring a second factor in ${name}?`}
        submit="Stop requiring it"
        done="A second factor is no longer required."
        isDanger
        onSubmit={() => setRequired({ variables: { required: false } })}
      >
        Members who have none can then get in with a password alone.
      </FormDialog>,
    );

  return (
    <Loaded query={query}>
      {({ organization: { requiresMfa } }) => (
        <Section
          title="Require a second factor"
          description={
            requiresMfa
              ? 'On. Every member needs an authenticator app or a passkey.'
              : 'Off. Each member decides whether to use one.'
          }
          action={
            viewerMember && (
              <Button variant="default" onClick={requiresMfa ? askToStop : askToRequire}>
                {requiresMfa ? 'Turn off' : 'Turn on'}
              </Button>
            )
          }
        />
      )}
    </Loaded>
  );
}
