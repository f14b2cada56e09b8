import { useMutation, useQuery } from '@apollo/client/react';
import { Group } from '@mantine/core';
import { signOut } from '../../api/session.ts';
import { graphql } from '../../generated/gql.ts';
import { browserName } from '../../ui/browser-name.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named, Status, When } from '../../ui/display.tsx';
import { List } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';

const SignIns = graphql(`
  query SignIns {
    viewer {
      id
      signIns {
        id
        clientName
        userAgent
        isCurrent
        createdAt
        lastUsedAt
      }
    }
  }
`);
const Revoke = graphql(`
  mutation RevokeSignIn($id: ID!) {
    revokeSignIn(id: $id)
  }
`);

const nameOf = (it: { clientName: string; userAgent: string | null }) =>
  `${it.clientName} in ${browserName(it.userAgent)}`;

export default function SignInsSection() {
  const open = useOpenDialog();
  const query = useQuery(SignIns);
  const [revoke] = useMutation(Revoke);

  const askToRevoke = (id: string, name: string, isCurrent: boolean) =>
    open(
      <FormDialog
        title={`Sign out ${name}?`}
        submit="Sign out"
        done="Signed out."
        isDanger
        onSubmit={async () => {
          await revoke({ variables: { id } });
          if (isCurrent) await signOut();
        }}
      >
        {isCurrent
          ? 'This is the sign-in that you are using now.'
          : 'It loses access at once, and must sign in again.'}
      </FormDialog>,
    );

  return (
    <Section title="Sign-ins" description="Sign out any that you do not recognize." isWide>
      <Loaded query={query}>
        {({ viewer }) => (
          <List
            of={{ nodes: viewer?.signIns ?? [] }}
            empty="There are no sign-ins."
            columns={{
              Device: ({ userAgent, clientName, isCurrent }) => (
                <Group gap="xs" align="start">
                  <Named name={browserName(userAgent)} detail={clientName} />
                  {isCurrent && <Status color="accent">This one</Status>}
                </Group>
              ),
              'Signed in': ({ createdAt }) => <When at={createdAt} withTime />,
              'Last used': ({ lastUsedAt, createdAt }) => (
                <When at={lastUsedAt ?? createdAt} withTime />
              ),
            }}
            menu={{
              name: nameOf,
              actions: (it) => [
                {
                  label: 'Sign out',
                  isDanger: true,
                  run: () => askToRevoke(it.id, nameOf(it), it.isCurrent),
                },
              ],
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
