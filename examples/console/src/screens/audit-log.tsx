import { useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { useDownload } from '../api/download.ts';
import { graphql } from '../generated/gql.ts';
import { useOrganization } from '../organization.ts';
import { EventFilters, EventList, useEventLog } from '../ui/event-log.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ViaOfEvent } from './audit-log/via.tsx';

// No totalCount: a log can be long, and every event refetches this.
const AuditLog = graphql(`
  query AuditLog(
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
    organization {
      id
      auditLog(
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
          ...ViaOfEvent
        }
      }
    }
    eventTypes {
      action
    }
  }
`);

export default function AuditLogScreen() {
  const { id, slug } = useOrganization();
  const log = useEventLog();
  const query = useQuery(AuditLog, { variables: log.paging.variables });
  const eventTypes = (query.data ?? query.previousData)?.eventTypes ?? [];
  const given = Object.entries(log.filters).filter((it): it is [string, string] => !!it[1]);
  const csv = `/organization/audit-log.csv?${new URLSearchParams(given)}`;
  const download = useDownload(id, csv, `${slug}-audit-log.csv`);

  return (
    <Page
      title="Audit log"
      description="Every change, newest first. New ones show as they happen."
      download={
        <Button variant="default" {...download}>
          Download CSV
        </Button>
      }
    >
      <EventFilters log={log} actions={eventTypes.map(({ action }) => action)} />
      <Loaded query={query}>
        {({ organization }) => (
          <EventList
            log={log}
            of={organization.auditLog}
            more={(event) => <ViaOfEvent event={event} />}
          />
        )}
      </Loaded>
    </Page>
  );
}
