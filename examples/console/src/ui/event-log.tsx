import { Button, Code, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { graphql } from '../generated/gql.ts';
import type { EventRowFragment as Event, PageFragment } from '../generated/graphql.ts';
import { browserName } from './browser-name.ts';
import { Dialog, useOpenDialog } from './dialog.tsx';
import { Named, When } from './display.tsx';
import { List, usePaging } from './list.tsx';
import { useSearch } from './picker.tsx';
import { SearchBox } from './search-box.tsx';

// What an organization's log and the platform's have in common.

graphql(`
  fragment EventRow on AuditEvent {
    id
    action
    summary
    actorId
    targetId
    ipAddress
    userAgent
    changes
    createdAt
  }
`);

/** What a row's menu can narrow the log to. */
const KINDS = { action: 'event', actorId: 'actor', targetId: 'target' };
const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];
const NO_FILTERS = { action: '', actorId: '', targetId: '', from: '', to: '' };

/** A moment of a day in the user's time zone, or null for no day. */
const momentOf = (day: string, time: string) =>
  new Date(`${day}T${time}`).toJSON() as string | null;

export function useEventLog() {
  const search = useSearch();
  const [chosen, setChosen] = useState(NO_FILTERS);
  const filters = {
    search: search.text,
    action: chosen.action || null,
    actorId: chosen.actorId || null,
    targetId: chosen.targetId || null,
    since: momentOf(chosen.from, '00:00:00'),
    until: momentOf(chosen.to, '23:59:59.999'),
  };
  const choose = (changed: Partial<typeof chosen>) => setChosen({ ...chosen, ...changed });
  return { search, chosen, choose, filters, paging: usePaging(filters) };
}

type Log = ReturnType<typeof useEventLog>;

export function EventFilters({ log, actions }: { log: Log; actions?: string[] }) {
  const input = (name: 'action' | 'from' | 'to') => ({
    flex: '1 1 9rem',
    value: log.chosen[name],
    onChange: (event: { target: { value: string } }) => log.choose({ [name]: event.target.value }),
  });
  return (
    <Group gap="sm" align="end">
      <SearchBox hint="Name or address" search={log.search} />
      {actions && (
        <NativeSelect
          label="Event"
          data={[{ value: '', label: 'All events' }, ...actions.toSorted()]}
          {...input('action')}
          flex="2 1 12rem"
        />
      )}
      <TextInput type="date" label="From" {...input('from')} />
      <TextInput type="date" label="To" {...input('to')} />
      {kinds
        .filter((kind) => log.chosen[kind] && !(actions && kind === 'action'))
        .map((kind) => (
          <Button key={kind} variant="light" onClick={() => log.choose({ [kind]: '' })}>
            Show all {KINDS[kind]}s
          </Button>
        ))}
    </Group>
  );
}

export function EventList<Row extends Event>(props: {
  log: Log;
  of: { nodes: Row[]; pageInfo: PageFragment } | null | undefined;
  /** Goes below an event's sentence. */
  more?: (event: Row) => ReactNode;
}) {
  const { paging, chosen, choose } = props.log;
  const open = useOpenDialog();

  function actions(event: Row) {
    const { action, summary, actorId, targetId, ipAddress, userAgent, changes } = event;
    const details = (
      <Dialog title={action}>
        {summary}
        <Code block bg="var(--background)" style={{ whiteSpace: 'pre-wrap' }}>
          {JSON.stringify({ actorId, targetId, ipAddress, userAgent, changes }, null, 2)}
        </Code>
      </Dialog>
    );
    const narrowings = kinds
      .filter((kind) => event[kind] && !chosen[kind])
      .map((kind) => ({
        label: `Only this ${KINDS[kind]}`,
        onlyShows: true,
        run: () => choose({ [kind]: event[kind] }),
      }));
    return [{ label: 'Details', onlyShows: true, run: () => open(details) }, ...narrowings];
  }

  return (
    <List
      of={props.of}
      paging={paging}
      empty="No event matches."
      columns={{
        Event: (event) => (
          <>
            <Named name={event.summary} detail={event.action} />
            {props.more?.(event)}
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
  );
}
