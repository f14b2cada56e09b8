import { useMutation, useQuery } from '@apollo/client/react';
import { graphql } from '../../generated/gql.ts';
import { useOpenDialog } from '../../ui/dialog.tsx';
import { Named, When } from '../../ui/display.tsx';
import { List } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';
import { Loaded } from '../../ui/states.tsx';

const FactorsOf = graphql(`
  query FactorsOf($id: String!) {
    allUsers(search: $id, first: 1) {
      nodes {
        id
        factors {
          id
          name
          type
          createdAt
          lastUsedAt
        }
      }
    }
  }
`);
const Remove = graphql(`
  mutation RemoveLostFactor($id: ID!, $password: String) {
    removeLostFactor(id: $id, password: $password)
  }
`);

export function Factors(props: { user: { id: string; email: string }; isSelf: boolean }) {
  const { user, isSelf } = props;
  const open = useOpenDialog();
  const query = useQuery(FactorsOf, { variables: { id: user.id }, fetchPolicy: 'no-cache' });
  const [remove] = useMutation(Remove);

  const askToRemove = (id: string, name: string) =>
    open(
      <PasswordDialog
        title={`Remove ${name} from ${user.email}?`}
        submit="Remove factor"
        done={`${name} is removed.`}
        isDanger
        onSubmit={(password) => remove({ variables: { id, password } })}
      >
        First make sure that it is they who ask. They are signed out everywhere, and told by mail.
        The password to enter is your own.
      </PasswordDialog>,
    );

  return (
    <Section
      title="Second factors"
      description={isSelf && 'Remove your own on the screen Security.'}
      isWide
    >
      <Loaded query={query}>
        {({ allUsers }) => (
          <List
            of={{ nodes: allUsers?.nodes[0]?.factors ?? [] }}
            empty="They have no second factor."
            columns={{
              Factor: ({ name, type }) => (
                <Named name={name} detail={type === 'PASSKEY' && 'Passkey'} />
              ),
              Added: ({ createdAt }) => <When at={createdAt} />,
              'Last used': ({ lastUsedAt }) => (lastUsedAt ? <When at={lastUsedAt} /> : 'Never'),
            }}
            menu={{
              name: ({ name }) => name,
              actions: ({ id, name }) => [
                !isSelf && { label: 'Remove', isDanger: true, run: () => askToRemove(id, name) },
              ],
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
