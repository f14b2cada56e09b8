import { Button, Text } from '@mantine/core';
import { useEffect } from 'react';
import { Copyable } from './copyable.tsx';
import { Dialog, FormDialog, useCloseDialog } from './dialog.tsx';
import { When } from './display.tsx';
import { SelectField } from './form.tsx';

/** The browser asks before a reload, and ignores Back if it has the Navigation API. */
function useStayOnPage() {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    window.addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    window.navigation?.addEventListener(
      'navigate',
      (event) => event.navigationType === 'traverse' && event.preventDefault(),
      { signal },
    );
    return () => listening.abort();
  }, []);
}

/** `values` are by label. */
export function SecretDialog({ values }: { values: Record<string, string> }) {
  useStayOnPage();
  return (
    <Dialog title="Save the secret" isShownOnce>
      It is shown only this once.
      {Object.entries(values).map(([label, value]) => (
        <Copyable key={label} label={label} value={value} />
      ))}
      <Button ml="auto" onClick={useCloseDialog()}>
        Done
      </Button>
    </Dialog>
  );
}

export const OldSecrets = ({ endAt }: { endAt?: string | null }) =>
  endAt && (
    <Text size="sm" c="dimmed">
      An old secret works until <When at={endAt} withTime />
    </Text>
  );

export const RotateDialog = (props: {
  rotate: (overlapSeconds: number | null) => Promise<unknown>;
}) => (
  <FormDialog
    title="Replace the secret"
    submit="Replace secret"
    onSubmit={(values) => props.rotate(Number(values.text('overlapSeconds')) || null)}
  >
    <SelectField
      data-autofocus
      name="overlapSeconds"
      label="The old secret stops working"
      description="Secrets that were replaced earlier keep their own ends, unless you choose “At once”."
      data={[
        { value: '0', label: 'At once' },
        { value: '3600', label: 'In an hour' },
        { value: '86400', label: 'In a day' },
        { value: '604800', label: 'In a week' },
      ]}
    />
  </FormDialog>
);
