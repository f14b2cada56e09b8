import { useQuery } from '@apollo/client/react';
import { Button, Text } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import { browserName } from '../../ui/browser-name.ts';
import { Named, When } from '../../ui/display.tsx';
import { List } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';

const AttemptsOf = graphql(`
  query SignInAttemptsOf($id: String!) {
    allUsers(search: $id, first: 1) {
      nodes {
        id
        signInAttempts {
          createdAt
          method
          outcome
          ipAddress
          userAgent
        }
      }
    }
  }
`);

const WORDS: Record<string, string> = {
  step_refused: 'Stopped at a later step',
  suspended: 'Refused, because the account is suspended',
  address_not_proved: 'The provider did not prove the address',
  removed: 'Refused, because the organization has removed them',
  no_free_seat: 'Refused, because the organization has no free seat',
  outside_domains: 'The address is outside the organization’s domains',
  provider_error: 'The identity provider’s answer was refused',
  sso: 'Single sign-on',
  session: 'Already signed in',
};

/** Most codes read well as they are, and so may those that a new way to sign in adds. */
const inWords = (code: string) =>
  WORDS[code] ??
  code.charAt(0).toUpperCase() + code.slice(1).replace(/[_-]/g, ' ').replace(':', ': ');

const AT_FIRST = 5;

export function SignInAttempts({ userId }: { userId: string }) {
  const query = useQuery(AttemptsOf, { variables: { id: userId }, fetchPolicy: 'no-cache' });
  const [showsAll, setShowsAll] = useState(false);
  const attempts = (query.data ?? query.previousData)?.allUsers?.nodes[0]?.signInAttempts ?? [];
  const nodes = attempts.map((attempt, index) => ({ ...attempt, id: String(index) }));

  return (
    <Section
      title="Sign-in attempts"
      description="The latest of the last 30 days, newest first."
      action={
        nodes.length > AT_FIRST && (
          <Button variant="default" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${nodes.length}`}
          </Button>
        )
      }
      isWide
    >
      <Loaded query={query}>
        {() => (
          <List
            of={{ nodes: showsAll ? nodes : nodes.slice(0, AT_FIRST) }}
            empty="There has been none."
            columns={{
              Outcome: ({ outcome, method }) => (
                <Named
                  name={
                    <Text span inherit c={outcome === 'signed_in' ? undefined : 'danger'}>
                      {inWords(outcome)}
                    </Text>
                  }
                  detail={inWords(method)}
                />
              ),
              From: ({ userAgent, ipAddress }) =>
                [browserName(userAgent), ipAddress].filter(Boolean).join(', '),
              Time: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
