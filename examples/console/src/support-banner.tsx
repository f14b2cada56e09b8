import { Button, Group, Paper, Text } from '@mantine/core';
import { useLocation } from 'wouter';
import { accountClient, refetchAll } from './api/client.ts';
import { problemsOf } from './api/errors.ts';
import { useIsOperatorSignIn } from './api/operator-sign-in.ts';
import { graphql } from './generated/gql.ts';
import { useOrganization } from './organization.ts';
import { When } from './ui/display.tsx';
import { notify } from './ui/notices.tsx';

graphql(`
  fragment SupportBanner on Organization {
    viewerSupportAccess {
      id
      asMemberId
      asMemberName
      expiresAt
    }
  }
`);
export const EndSupportAccess = graphql(`
  mutation EndSupportAccess($id: ID!) {
    revokeSupportAccess(id: $id) {
      id
    }
  }
`);

/** Stays in view while staff are in a customer's organization. */
export function SupportBanner() {
  const { id, name, viewerSupportAccess: grant } = useOrganization();
  const [, navigate] = useLocation();
  const mayEnd = useIsOperatorSignIn();
  if (!grant) return null;

  async function end(grantId: string) {
    // First, or the organization's screens would report the loss of access.
    navigate(`/operator/organizations/${id}`);
    await accountClient.mutate({ mutation: EndSupportAccess, variables: { id: grantId } }).then(
      () => notify(`Your access to ${name} has ended.`),
      (error: unknown) => notify(problemsOf(error).general ?? '', { stays: true }),
    );
    await refetchAll(accountClient);
  }

  return (
    <Paper
      component="section"
      aria-label="Your support access"
      pos="sticky"
      top={8}
      mb="lg"
      p="sm"
      bg="var(--text)"
      c="var(--surface)"
      style={{ zIndex: 100 }}
    >
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <div>
          <Text size="sm" fw={650} lineClamp={2}>
            {grant.asMemberId ? `Viewing as ${grant.asMemberName}` : `Support access to ${name}`}
          </Text>
          <Text size="sm">
            {grant.asMemberId ? 'Read-only' : 'Changes are real, and logged'}, until{' '}
            <When at={grant.expiresAt} withTime />
          </Text>
        </div>
        {mayEnd && (
          <Button variant="default" size="xs" flex="none" onClick={() => end(grant.id)}>
            End access
          </Button>
        )}
      </Group>
    </Paper>
  );
}
