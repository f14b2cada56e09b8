import { useQuery } from '@apollo/client/react';
import { Button, Code, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { useDownload } from '../api/download.ts';
import { graphql } from '../generated/gql.ts';
import type { EventRowFragment as Event } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { browserName } from '../ui/browser-name.ts';
import { Dialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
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
        }
      }
    }
    eventTypes {
      action
    }
  }
  fragment EventRow on AuditEvent {
    id
    action
    summary
    actorId
    ipAddress
    userAgent
    ...ViaOfEvent
    targetId
    changes
    createdAt
  }
`);

const NO_FILTERS = { search: '', action: '', actorId: '', targetId: '', from: '', to: '' };

/** A moment of a day in the user's time zone, or null for no day. */
const momentOf = (day: string, time: string) =>
  new Date(`${day}T${time}`).toJSON() as string | null;

export default function AuditLogScreen() {
  const open = useOpenDialog();
  const [filters, setFilters] = useState(NO_FILTERS);
  const filter = (changed: Partial<typeof filters>) => setFilters({ ...filters, ...changed });
  const [search] = useDebouncedValue(filters.search.trim(), 250);
  const wanted = {
    search: search || null,
    action: filters.action || null,
    actorId: filters.actorId || null,
    targetId: filters.targetId || null,
    since: momentOf(filters.from, '00:00:00'),
    until: momentOf(filters.to, '23:59:59.999'),
  };
  const paging = usePaging(wanted);
  const { id, slug } = useOrganization();
  const given = Object.entries(wanted).filter((entry): entry is [string, string] => !!entry[1]);
  const csv = `/organization/audit-log.csv?${new URLSearchParams(given)}`;
  const download = useDownload(id, csv, `${slug}-audit-log.csv`);
  const query = useQuery(AuditLog, { variables: paging.variables });
  const eventTypes = (query.data ?? query.previousData)?.eventTypes ?? [];

  const input = (name: 'search' | 'action' | 'from' | 'to') => ({
    flex: '1 1 9rem',
    value: filters[name],
    onChange: (event: { target: { value: string } }) => filter({ [name]: event.target.value }),
  });

  function actions(event: Event) {
    const { action, summary, actorId, targetId, ipAddress, userAgent, changes } = event;
    const details = (
      <Dialog title={action}>
        {summary}
        <Code block bg="var(--background)" style={{ whiteSpace: 'pre-wrap' }}>
          {JSON.stringify({ actorId, targetId, ipAddress, userAgent, changes }, null, 2)}
        </Code>
      </Dialog>
    );
    return [
      { label: 'Details', run: () => open(details) },
      !!actorId && { label: 'Only this actor', run: () => filter({ actorId }) },
      !!targetId && { label: 'Only this target', run: () => filter({ targetId }) },
    ];
  }

  return (
    <Page
      title="Audit log"
      description="Every change, newest first. New ones show as they happen."
      action={
        <Button variant="default" {...download}>
          Download CSV
        </Button>
      }
    >
      <Group gap="sm" align="end">
        <TextInput
          type="search"
          label="Search"
          placeholder="A name or an address"
          {...input('search')}
          flex="2 1 12rem"
        />
        <NativeSelect
          label="Event"
          data={[
            { value: '', label: 'All events' },
            ...eventTypes.map(({ action }) => action).sort(),
          ]}
          {...input('action')}
          flex="2 1 12rem"
        />
        <TextInput type="date" label="From" {...input('from')} />
        <TextInput type="date" label="To" {...input('to')} />
        {filters.actorId && (
          <Button variant="light" onClick={() => filter({ actorId: '' })}>
            Show all actors
          </Button>
        )}
        {filters.targetId && (
          <Button variant="light" onClick={() => filter({ targetId: '' })}>
            Show all targets
          </Button>
        )}
      </Group>
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.auditLog}
            paging={paging}
            empty="No event matches."
            columns={{
              Event: (event) => (
                <>
                  <Named name={event.summary} detail={event.action} />
                  <ViaOfEvent event={event} />
                </>
              ),
              'Sent from': ({ ipAddress, userAgent }) =>
                ipAddress && (
                  <Text size="sm" c="dimmed">
                    {ipAddress}
                    <br />
                    {browserName(userAgent)}
                  </Text>
                ),
              Time: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
            menu={{ name: ({ summary }) => summary, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}
