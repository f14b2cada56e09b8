import { useQuery } from '@apollo/client/react';
import { Button, Code, Group, TextInput } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { PlatformEventFragment as Event } from '../generated/graphql.ts';
import { browserName } from '../ui/browser-name.ts';
import { Dialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { Loaded } from '../ui/states.tsx';
import { SearchBox } from './search-box.tsx';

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
        ...PlatformEvent
      }
    }
  }
  fragment PlatformEvent on AuditEvent {
    id
    action
    summary
    actorId
    targetId
    changes
    ipAddress
    userAgent
    createdAt
  }
`);

/** What a row's menu can narrow the log to. */
const KINDS = { action: 'event', actorId: 'actor', targetId: 'target' };
type Kind = keyof typeof KINDS;
const kinds = Object.keys(KINDS) as Kind[];

/** A moment of a day in the user's time zone, or null for no day. */
const momentOf = (day: string, time: string) =>
  new Date(`${day}T${time}`).toJSON() as string | null;

export function LogScreen() {
  const open = useOpenDialog();
  const search = useSearch();
  const [days, setDays] = useState({ From: '', To: '' });
  const [only, setOnly] = useState<Partial<Record<Kind, string | null>>>({});
  const paging = usePaging({
    ...only,
    search: search.text,
    since: momentOf(days.From, '00:00:00'),
    until: momentOf(days.To, '23:59:59.999'),
  });
  const query = useQuery(PlatformLog, { variables: paging.variables });

  function actions(event: Event) {
    const { action, actorId, targetId, changes } = event;
    const details = (
      <Dialog title={action}>
        <Code block bg="var(--background)" style={{ whiteSpace: 'pre-wrap' }}>
          {JSON.stringify({ actorId, targetId, changes }, null, 2)}
        </Code>
      </Dialog>
    );
    const narrow = (kind: Kind) => ({
      label: `Only this ${KINDS[kind]}`,
      run: () => setOnly({ ...only, [kind]: event[kind] }),
    });
    return [
      { label: 'Details', run: () => open(details) },
      ...kinds.filter((kind) => event[kind] && !only[kind]).map(narrow),
    ];
  }

  return (
    <Page title="Platform log" description="Changes that belong to no organization, newest first.">
      <Group gap="sm" align="end">
        <SearchBox hint="Name or address" search={search} />
        {(['From', 'To'] as const).map((label) => (
          <TextInput
            key={label}
            type="date"
            label={label}
            flex="1 1 9rem"
            value={days[label]}
            onChange={({ target }) => setDays({ ...days, [label]: target.value })}
          />
        ))}
        {kinds
          .filter((kind) => only[kind])
          .map((kind) => (
            <Button key={kind} variant="light" onClick={() => setOnly({ ...only, [kind]: null })}>
              Show all {KINDS[kind]}s
            </Button>
          ))}
      </Group>
      <Loaded query={query}>
        {({ platformAuditLog }) => (
          <List
            of={platformAuditLog}
            paging={paging}
            empty="No event matches."
            columns={{
              Event: ({ summary, action }) => <Named name={summary} detail={action} />,
              'Sent from': ({ userAgent, ipAddress }) =>
                [userAgent && browserName(userAgent), ipAddress].filter(Boolean).join(', '),
              Time: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
            menu={{ name: ({ summary }) => summary, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}
