import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { productName } from '../theme.ts';
import { Changing } from './read-only.tsx';

interface Props {
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

/** Unless a dialog has outlasted the last screen, and needs the focus. */
export function focusHeading() {
  if (!document.querySelector('[aria-modal=true]')) document.querySelector('h1')?.focus();
}

/** Unlike `action`, `download` stays enabled while staff view as a member. */
export function Page(props: Props & { download?: ReactNode }) {
  const { title, description, action, download, children } = props;
  // No page is loaded, so nothing else would tell a screen reader of the new one.
  useEffect(() => void focusHeading(), [title]);
  return (
    <Stack gap="lg">
      <title>{`${title} · ${productName}`}</title>
      <Group justify="space-between" align="start">
        <div>
          <Title tabIndex={-1}>{title}</Title>
          <Text c="dimmed" size="sm" mt={4}>
            {description}
          </Text>
        </div>
        {download}
        <Changing>{action}</Changing>
      </Group>
      {children}
    </Stack>
  );
}

/** One of a section's things, where a row of a list is too small for it. */
export const Card = (props: Omit<Props, 'description'> & { status: ReactNode }) => (
  <Paper role="group" aria-label={props.title} withBorder p="md">
    <Stack gap="sm" fz="sm">
      <Group gap="xs">
        <Title order={3} fz="md">
          {props.title}
        </Title>
        {props.status}
      </Group>
      {props.children}
      <Group gap="xs">
        <Changing>{props.action}</Changing>
      </Group>
    </Stack>
  </Paper>
);

export const Section = ({
  title,
  description,
  action,
  isWide,
  children,
}: Props & { isWide?: boolean }) => (
  <Paper component="section" aria-label={title} withBorder p="lg">
    <Group justify="space-between">
      <div>
        <Title order={2}>{title}</Title>
        {description && (
          <Text c="dimmed" size="sm">
            {description}
          </Text>
        )}
      </div>
      <Changing>{action}</Changing>
    </Group>
    {children && (
      <Stack mt="md" maw={isWide ? undefined : '32rem'}>
        {children}
      </Stack>
    )}
  </Paper>
);
