import { useQuery } from '@apollo/client/react';
import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { accountClient } from '../api/client.ts';
import { passwordResetUrl } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import { Section } from './page.tsx';
import { SignInButton } from './sign-in-again.tsx';
import { Loaded } from './states.tsx';

const Confinement = graphql(`
  query Confinement {
    viewer {
      id
      email
      confinedToOrganizationId
    }
  }
`);

export const Confined = ({ email }: { email: string }) => (
  <Section
    title="This sign-in is for one organization"
    description={`Its identity provider signed you in as ${email}.`}
    action={<SignInButton request={{ prompt: 'login' }}>Sign in another way</SignInButton>}
  >
    <Text size="sm">
      To manage your account, or to reach other organizations, sign in with a credential of your
      own, such as a password. If you have none,{' '}
      <Anchor href={passwordResetUrl(email)} underline="always" inherit>
        set a password
      </Anchor>
      .
    </Text>
  </Section>
);

// It changes only with a new sign-in.
export const useConfinement = () =>
  useQuery(Confinement, { client: accountClient, fetchPolicy: 'cache-first' });

/** Goes around what uses `@requiresAccount`, which a sign-in through a provider alone is refused. */
export function UnlessConfined({ children }: { children?: ReactNode }) {
  const query = useConfinement();
  // A refetch that fails must not take a form away.
  const viewer = (query.data ?? query.previousData)?.viewer;
  if (!viewer) return <Loaded query={query}>{() => null}</Loaded>;
  return viewer.confinedToOrganizationId ? <Confined email={viewer.email} /> : children;
}
