import { Alert, Button, Center, Group, Loader, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { problemsOf } from '../api/errors.ts';

export interface Query<Data> {
  data?: Data;
  previousData?: Data;
  error?: unknown;
  refetch(): Promise<unknown>;
}

export const Problem = ({ children }: { children: ReactNode }) => (
  <Alert color="danger" variant="light">
    {children}
  </Alert>
);

export const Empty = ({ children }: { children: ReactNode }) => (
  <Paper withBorder p="xl">
    <Text c="dimmed" size="sm" ta="center">
      {children}
    </Text>
  </Paper>
);

/** A query's loading and error states. The last page stays until the next one is there. */
export function Loaded<Data>(props: { query: Query<Data>; children: (data: Data) => ReactNode }) {
  const { error, previousData, refetch } = props.query;
  const data = props.query.data ?? (error ? undefined : previousData);
  return (
    <>
      {!!error && (
        <Problem>
          <Group justify="space-between">
            {problemsOf(error).general}
            <Button variant="default" size="xs" onClick={() => refetch().catch(() => {})}>
              Try again
            </Button>
          </Group>
        </Problem>
      )}
      {data && props.children(data)}
      {!data && !error && (
        <Center p="xl" role="status" aria-label="Loading">
          <Loader size="sm" />
        </Center>
      )}
    </>
  );
}
