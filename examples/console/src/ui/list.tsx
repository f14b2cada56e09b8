import { ActionIcon, Button, Group, Menu, Paper, Table, Text, VisuallyHidden } from '@mantine/core';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { graphql } from '../generated/gql.ts';
import type { PageFragment } from '../generated/graphql.ts';
import { useIsReadOnly } from '../organization.ts';
import { Icon } from './display.tsx';
import { Empty } from './states.tsx';

graphql(`
  fragment Page on PageInfo {
    hasPreviousPage
    hasNextPage
    startCursor
    endCursor
  }
`);

const SIZE = 20;
type Position = { first?: number; after?: string | null; last?: number; before?: string | null };

/** The variables for a page of a list with these filters. New filters start at the first page. */
export function usePaging<const Filters extends object>(filters: Filters = {} as Filters) {
  const key = JSON.stringify(filters);
  const [state, setState] = useState<{ key: string; position?: Position }>({ key });
  if (state.key !== key) setState({ key });
  const position = state.key === key ? state.position : undefined;
  return {
    variables: { ...filters, ...(position ?? { first: SIZE }) },
    isAtStart: !position,
    go: (position?: Position) => setState({ key, position }),
  };
}

export interface Action {
  label: string;
  run: () => void;
  isDanger?: boolean;
  /** Only these are offered while staff view as a member. */
  onlyShows?: boolean;
}

function Actions({ name, actions }: { name: string; actions: Action[] }) {
  const button = useRef<HTMLButtonElement>(null);
  const isReadOnly = useIsReadOnly();
  const offered = actions.filter(({ onlyShows }) => onlyShows || !isReadOnly);
  if (offered.length === 0) return null;
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <ActionIcon
          ref={button}
          variant="subtle"
          color="muted"
          display="block"
          aria-label={`Actions for ${name}`}
        >
          <Icon path="M4 12h0M12 12h0M20 12h0" weight={4} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {offered.map(({ label, run, isDanger }) => (
          <Menu.Item
            key={label}
            c={isDanger ? 'danger' : undefined}
            onClick={() => {
              // A dialog returns the focus to where it was, and this item will be gone by then.
              button.current?.focus();
              run();
            }}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

interface Props<Row> {
  of: { nodes: Row[]; totalCount?: number; pageInfo?: PageFragment } | null | undefined;
  paging?: Pick<ReturnType<typeof usePaging>, 'go' | 'isAtStart'>;
  empty: string;
  /** By heading. */
  columns: Record<string, (row: Row) => ReactNode>;
  menu?: { name: (row: Row) => string; actions: (row: Row) => (Action | false)[] };
}

export function List<Row extends { id: string }>({ of, paging, empty, columns, menu }: Props<Row>) {
  const { nodes = [], totalCount, pageInfo } = of ?? {};
  // The last row of a later page has been deleted.
  const isPastEnd = nodes.length === 0 && paging?.isAtStart === false;
  useEffect(() => {
    if (isPastEnd) paging?.go();
  }, [isPastEnd, paging]);
  if (nodes.length === 0) return <Empty>{empty}</Empty>;

  // Not `disabled`, which would drop the focus on reaching the last page.
  const turn = (label: string, isPossible: boolean, position: Position) => (
    <Button
      variant="default"
      size="xs"
      aria-disabled={!isPossible}
      data-disabled={!isPossible || undefined}
      onClick={() => isPossible && paging?.go(position)}
    >
      {label}
    </Button>
  );

  return (
    <div>
      <Paper withBorder>
        <Table className="list" horizontalSpacing="md" verticalSpacing="sm">
          <Table.Thead>
            <Table.Tr>
              {Object.keys(columns).map((heading) => (
                <Table.Th key={heading}>{heading}</Table.Th>
              ))}
              {menu && (
                <Table.Th>
                  <VisuallyHidden>Actions</VisuallyHidden>
                </Table.Th>
              )}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {nodes.map((row) => (
              <Table.Tr key={row.id}>
                {Object.entries(columns).map(([heading, cell]) => (
                  <Table.Td key={heading} data-label={heading}>
                    {cell(row)}
                  </Table.Td>
                ))}
                {menu && (
                  <Table.Td className="actions">
                    <Actions
                      name={menu.name(row)}
                      actions={menu.actions(row).filter((it) => !!it)}
                    />
                  </Table.Td>
                )}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Paper>
      {pageInfo && (
        <Group gap="xs" mt="sm">
          <Text size="sm" c="dimmed" mr="auto" aria-live="polite">
            {totalCount !== undefined && `${nodes.length} of ${totalCount.toLocaleString()}`}
          </Text>
          {(pageInfo.hasPreviousPage || pageInfo.hasNextPage) && (
            <>
              {turn('Previous', pageInfo.hasPreviousPage, {
                last: SIZE,
                before: pageInfo.startCursor,
              })}
              {turn('Next', pageInfo.hasNextPage, { first: SIZE, after: pageInfo.endCursor })}
            </>
          )}
        </Group>
      )}
    </div>
  );
}
