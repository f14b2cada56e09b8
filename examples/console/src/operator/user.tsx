import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Group, Text } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { AccountRowFragment } from '../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Tags, When } from '../ui/display.tsx';
import { List } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { OrganizationLink } from './links.tsx';
import { StateBadge } from './organization/state.tsx';
import { Quotas } from './quotas.tsx';
import { Factors } from './user/factors.tsx';
import { SignInAttempts } from './user/sign-in-attempts.tsx';
import { UserStatus } from './users.tsx';

const OneUser = graphql(`
  query OneUser($id: String!) {
    allUsers(search: $id, first: 1) {
      nodes {
        ...AccountRow
        memberships {
          memberId
          organizationId
          organizationName
          organizationState
          roleNames
        }
      }
    }
    viewer {
      id
    }
  }
`);
const Suspend = graphql(`
  mutation SuspendUser($id: ID!) {
    suspendUser(id: $id) {
      id
    }
  }
`);
const Reinstate = graphql(`
  mutation ReinstateUser($id: ID!) {
    reinstateUser(id: $id) {
      id
    }
  }
`);

export function UserScreen({ id }: { id: string }) {
  const query = useQuery(OneUser, { variables: { id }, fetchPolicy: 'no-cache' });
  const data = query.data ?? query.previousData;
  // The search would take any other text for a part of a name.
  const user = data?.allUsers?.nodes.find((it) => it.id === id);
  if (!user) {
    return (
      <Page title="User">
        <Loaded query={query}>{() => <Empty>There is no such user.</Empty>}</Loaded>
      </Page>
    );
  }

  const isSelf = id === data?.viewer?.id;
  return (
    <Page title={user.name} description={user.email}>
      <AccountSection user={user} isSelf={isSelf} />
      <Section title="Memberships" isWide>
        <List
          of={{ nodes: (user.memberships ?? []).map((it) => ({ ...it, id: it.memberId })) }}
          empty="They are in no organization."
          columns={{
            Organization: (it) => (
              <Named
                name={<OrganizationLink id={it.organizationId} name={it.organizationName} />}
              />
            ),
            Roles: ({ roleNames }) => <Tags names={roleNames} max={Infinity} />,
            Status: ({ organizationState }) => <StateBadge state={organizationState} />,
          }}
        />
      </Section>
      <SignInAttempts userId={id} />
      <Factors user={user} isSelf={isSelf} />
      <Quotas holder={{ userId: id }} holderName={user.email} />
    </Page>
  );
}

function AccountSection({ user, isSelf }: { user: AccountRowFragment; isSelf: boolean }) {
  const { id, name, email, suspendedAt, createdAt } = user;
  const open = useOpenDialog();
  const [suspend] = useMutation(Suspend, { variables: { id } });
  const [reinstate] = useMutation(Reinstate, { variables: { id } });

  const askToSuspend = () =>
    open(
      <FormDialog
        title={`Suspend ${name}?`}
        submit="Suspend user"
        done={`${email} is suspended.`}
        isDanger
        onSubmit={() => suspend()}
      >
        {email} is signed out everywhere, and cannot sign in until you reinstate them. Their
        memberships stay.
      </FormDialog>,
    );
  const askToReinstate = () =>
    open(
      <FormDialog
        title={`Reinstate ${name}?`}
        submit="Reinstate user"
        done={`${email} is reinstated.`}
        onSubmit={() => reinstate()}
      >
        {email} can then sign in again.
      </FormDialog>,
    );

  const action = suspendedAt ? (
    <Button onClick={askToReinstate}>Reinstate</Button>
  ) : (
    <Button variant="light" color="danger" onClick={askToSuspend}>
      Suspend
    </Button>
  );
  return (
    // An operator who suspended themselves could not undo it.
    <Section title="Account" description={id} action={!isSelf && action}>
      <Group gap="xs">
        <UserStatus user={user} />
        <Text size="sm" c="dimmed">
          {suspendedAt ? 'Since' : 'Created'} <When at={suspendedAt ?? createdAt} withTime />
        </Text>
      </Group>
    </Section>
  );
}
