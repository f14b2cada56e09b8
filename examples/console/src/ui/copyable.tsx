import { Button, Code, CopyButton, Group } from '@mantine/core';
import { Fact } from './display.tsx';

export const Copyable = ({ label, value }: { label: string; value: string }) => (
  <Fact label={label}>
    <Group gap="xs" wrap="nowrap">
      <Code flex={1} p="xs" bg="var(--background)">
        {value}
      </Code>
      <CopyButton value={value}>
        {({ copied, copy }) => (
          <Button
            variant="default"
            flex="none"
            aria-label={`${copied ? 'Copied' : 'Copy'} ${label}`}
            onClick={copy}
          >
            {copied ? 'Copied' : 'Copy'}
          </Button>
        )}
      </CopyButton>
    </Group>
  </Fact>
);
