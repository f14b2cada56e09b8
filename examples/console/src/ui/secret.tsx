import { Button, Text } from '@mantine/core';
import { Copyable } from './copyable.tsx';
import { Dialog, FormDialog, useCloseDialog } from './dialog.tsx';
import { When } from './display.tsx';
import { SelectField } from './form.tsx';
import { shownOnce } from './shown-once.ts';

/** `values` are by label. */
export const SecretDialog = shownOnce(({ values }: { values: Record<string, string> }) => (
  <Dialog title="Save the secret" isShownOnce>
    It is shown only this once.
    {Object.entries(values).map(([label, value]) => (
      <Copyable key={label} label={label} value={value} />
    ))}
    <Button ml="auto" onClick={useCloseDialog()}>
      Done
    </Button>
  </Dialog>
));

export const OldSecrets = ({ endAt }: { endAt?: string | null }) =>
  endAt && (
    <Text size="sm" c="dimmed">
      An old secret works until <When at={endAt} withTime />
    </Text>
  );

export const RotateDialog = (props: {
  /** Whose secret it is. */
  name?: string;
  rotate: (overlapSeconds: number | null) => Promise<unknown>;
}) => (
  <FormDialog
    title={props.name ? `Replace the secret of ${props.name}` : 'Replace the secret'}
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
