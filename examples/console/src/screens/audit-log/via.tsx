import { Text } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { ViaOfEventFragment } from '../../generated/graphql.ts';

// Without its id, so that the cache keeps the name that it had at each event.
graphql(`
  fragment ViaOfEvent on AuditEvent {
    via {
      kind
      name
    }
  }
`);

export const ViaOfEvent = ({ event: { via } }: { event: ViaOfEventFragment }) =>
  via && (
    <Text size="sm" c="dimmed">
      with the {via.kind} <bdi>{via.name}</bdi>
    </Text>
  );
