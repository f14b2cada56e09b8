import { useMutation, useQuery } from '@apollo/client/react';
import { graphql } from '../../generated/gql.ts';
import { useOpenDialog } from '../../ui/dialog.tsx';
import { Named } from '../../ui/display.tsx';
import { List } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';
import { Loaded } from '../../ui/states.tsx';

const Identities = graphql(`
  query Identities {
    viewer {
      id
      hasPassword
      identities {
        id
        provider
        email
      }
    }
  }
`);
const Unlink = graphql(`
  mutation UnlinkIdentity($id: ID!, $password: String) {
    unlinkIdentity(id: $id, password: $password)
  }
`);

const PROVIDERS: Record<string, string> = {
  google: 'Google',
  github: 'GitHub',
  microsoft: 'Microsoft',
  oidc: 'OpenID Connect',
};
const nameOf = ({ provider }: { provider: string }) => PROVIDERS[provider] ?? provider;

export default function IdentitiesSection() {
  const open = useOpenDialog();
  const query = useQuery(Identities);
  const [unlink] = useMutation(Unlink);
  if (!query.data?.viewer?.identities?.length && !query.error) return null;

  const askToUnlink = (id: string, name: string) =>
    open(
      <PasswordDialog
        title={`Unlink ${name}?`}
        submit="Unlink account"
        done="Account unlinked."
        isDanger
        onSubmit={(password) => unlink({ variables: { id, password } })}
      >
        You need another way to sign in, such as a password or a passkey.
      </PasswordDialog>,
    );

  return (
    <Section title="Linked accounts" description="You can sign in with each of these." isWide>
      <Loaded query={query}>
        {({ viewer }) => (
          <List
            of={{ nodes: viewer?.identities ?? [] }}
            empty="There are no linked accounts."
            columns={{ Account: (it) => <Named name={nameOf(it)} detail={it.email} /> }}
            menu={{
              name: nameOf,
              actions: (it) => [
                { label: 'Unlink', isDanger: true, run: () => askToUnlink(it.id, nameOf(it)) },
              ],
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
