import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/gql.ts';
import { EventFilters, EventList, useEventLog } from '../ui/event-log.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

const PlatformLog = graphql(`
  query PlatformLog(
    $search: String
    $action: String
    $actorId: ID
    $targetId: ID
    $since: DateTime
    $until: DateTime
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    platformAuditLog(
      search: $search
      action: $action
      actorId: $actorId
      targetId: $targetId
      since: $since
      until: $until
      first: $first
      after: $after
      last: $last
      before: $before
    ) {
      pageInfo {
        ...Page
      }
      nodes {
        ...EventRow
      }
    }
  }
`);

export function LogScreen() {
  const log = useEventLog();
  const query = useQuery(PlatformLog, { variables: log.paging.variables });
  return (
    <Page title="Platform log" description="Changes that belong to no organization, newest first.">
      <EventFilters log={log} />
      <Loaded query={query}>
        {({ platformAuditLog }) => <EventList log={log} of={platformAuditLog} />}
      </Loaded>
    </Page>
  );
}
