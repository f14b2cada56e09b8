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
      signInMethods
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

const labelOf = (it: { provider: string; email: string | null }) =>
  it.email ? `${nameOf(it)} (${it.email})` : nameOf(it);

export default function IdentitiesSection() {
  const open = useOpenDialog();
  const query = useQuery(Identities);
  const [unlink] = useMutation(Unlink);
  const identities = query.data?.viewer?.identities ?? [];
  if (identities.length === 0 && !query.error) return null;

  const isLastWayIn = ({ provider }: { provider: string }) =>
    query.data?.viewer?.signInMethods?.join() === `social:${provider}` &&
    identities.filter((it) => it.provider === provider).length === 1;

  const askToUnlink = (id: string, name: string) =>
    open(
      <PasswordDialog
        title={`Unlink ${name}?`}
        submit="Unlink account"
        done="Account unlinked."
        isDanger
        onSubmit={(password) => unlink({ variables: { id, password } })}
      >
        You can no longer sign in with it.
      </PasswordDialog>,
    );

  return (
    <Section
      title="Linked accounts"
      description={
        identities.some(isLastWayIn)
          ? 'To unlink your only way to sign in, first set a password or add a passkey.'
          : 'You can sign in with each of these.'
      }
      isWide
    >
      <Loaded query={query}>
        {({ viewer }) => (
          <List
            of={{ nodes: viewer?.identities ?? [] }}
            empty="There are no linked accounts."
            columns={{ Account: (it) => <Named name={nameOf(it)} detail={it.email} /> }}
            menu={{
              name: labelOf,
              actions: (it) => [
                !isLastWayIn(it) && {
                  label: 'Unlink',
                  isDanger: true,
                  run: () => askToUnlink(it.id, labelOf(it)),
                },
              ],
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
