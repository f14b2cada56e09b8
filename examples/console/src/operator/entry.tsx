import { useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import { accountClient } from '../api/client.ts';
import { useIsOperatorSignIn } from '../api/operator-sign-in.ts';
import { signInAsOperator } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import { UnlessConfined, useConfinement } from '../ui/confined.tsx';
import { useAction } from '../ui/form.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

// This is the only file of the area that everyone's browser loads.
const Area = lazy(() => import('./area.tsx'));

const IsOperator = graphql(`
  query IsOperator {
    viewer {
      id
      isOperator
    }
  }
`);

function useViewer() {
  const { data, previousData } = useConfinement();
  // A confined sign-in is refused the field.
  const skip = (data ?? previousData)?.viewer?.confinedToOrganizationId !== null;
  return useQuery(IsOperator, { client: accountClient, fetchPolicy: 'cache-first', skip });
}

export const OperatorOnly = ({ children }: { children: ReactNode }) =>
  useViewer().data?.viewer?.isOperator && children;

export function OperatorArea() {
  const act = useAction();
  const query = useViewer();
  const isOperatorSignIn = useIsOperatorSignIn();
  // A refetch that fails must not take a form away.
  const isOperator = (query.data ?? query.previousData)?.viewer?.isOperator;
  if (isOperator && isOperatorSignIn) {
    return (
      <Suspense>
        <Area />
      </Suspense>
    );
  }

  const refusal = (
    <Section
      title="This area is for operators"
      description="They run the service as a whole. Your account is not one of them."
    />
  );
  const wayIn = isOperatorSignIn === false && (
    <Section
      title="Use your operator’s rights"
      description="An ordinary sign-in leaves them out. If you continue, you have them until you sign out."
      action={<Button onClick={() => act(signInAsOperator())}>Continue as an operator</Button>}
    />
  );
  return (
    <Page title="Operator">
      <UnlessConfined>
        <Loaded query={query}>{() => (isOperator ? wayIn : refusal)}</Loaded>
      </UnlessConfined>
    </Page>
  );
}
