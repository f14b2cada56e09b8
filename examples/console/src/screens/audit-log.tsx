import { useQuery } from '@apollo/client/react';
import { Button, Code, Group, NativeSelect, TextInput } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { EventRowFragment as Event } from '../generated/graphql.ts';
import { Dialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ViaOfEvent } from './audit-log/via.tsx';

// No totalCount: a log can be long, and every event refetches this.
const AuditLog = graphql(`
  query AuditLog(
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
    actorType
    actorId
    actorName
    ...ViaOfEvent
    targetId
    changes
    createdAt
  }
`);

const NO_FILTERS = { action: '', actorId: '', targetId: '', from: '', to: '' };

/** A moment of a day in the user's time zone, or null for no day. */
const momentOf = (day: string, time: string) =>
  new Date(`${day}T${time}`).toJSON() as string | null;

function actorOf({ action, actorName, actorType }: Event) {
  if (action === 'invitation.declined') return 'The invitee';
  return actorName ?? (actorType === 'system' ? 'System' : `A deleted ${actorType}`);
}

const subjectOf = ({ changes }: Event) =>
  [changes?.name, changes?.email, changes?.url].find((value) => typeof value === 'string');

export default function AuditLogScreen() {
  const open = useOpenDialog();
  const [filters, setFilters] = useState(NO_FILTERS);
  const filter = (changed: Partial<typeof filters>) => setFilters({ ...filters, ...changed });
  const paging = usePaging({
    action: filters.action || null,
    actorId: filters.actorId || null,
    targetId: filters.targetId || null,
    since: momentOf(filters.from, '00:00:00'),
    until: momentOf(filters.to, '23:59:59.999'),
  });
  const query = useQuery(AuditLog, { variables: paging.variables });
  const eventTypes = (query.data ?? query.previousData)?.eventTypes ?? [];

  const input = (name: 'action' | 'from' | 'to') => ({
    flex: '1 1 9rem',
    value: filters[name],
    onChange: (event: { target: { value: string } }) => filter({ [name]: event.target.value }),
  });

  function actions(event: Event) {
    const { action, actorId, targetId, changes } = event;
    const details = (
      <Dialog title={action}>
        <Code block bg="var(--background)" style={{ whiteSpace: 'pre-wrap' }}>
          {JSON.stringify({ actorId, targetId, changes }, null, 2)}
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
    <Page title="Audit log" description="Every change, newest first. New ones show as they happen.">
      <Group gap="sm" align="end">
        <NativeSelect
          label="Event"
          data={[
            { value: '', label: 'All events' },
            ...eventTypes.map(({ action }) => action).sort(),
          ]}
          {...input('action')}
          flex="2 1 16rem"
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
              Event: (event) => <Named name={event.action} detail={subjectOf(event)} />,
              Actor: (event) => (
                <div>
                  {actorOf(event)}
                  <ViaOfEvent event={event} />
                </div>
              ),
              Time: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
            menu={{ name: ({ action }) => action, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}
