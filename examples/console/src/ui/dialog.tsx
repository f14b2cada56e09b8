import { Modal, Stack } from '@mantine/core';
import { createContext, Fragment, use, useEffect, useRef, useState, type ReactNode } from 'react';
import { Form, type FormProps } from './form.tsx';
import { focusHeading } from './page.tsx';

const Open = createContext<(dialog: ReactNode) => void>(() => {});
const Close = createContext(() => {});

/** Returns a function that shows a dialog, in place of any that is open. */
export const useOpenDialog = () => use(Open);
export const useCloseDialog = () => use(Close);

export function Dialogs({ children }: { children: ReactNode }) {
  const [current, setCurrent] = useState<{ key: string; dialog: ReactNode }>();
  const opener = useRef<HTMLElement>(null);

  function open(dialog: ReactNode) {
    opener.current ??= document.activeElement as HTMLElement;
    setCurrent({ key: crypto.randomUUID(), dialog });
  }
  // A form that has opened the next dialog must not close that one.
  const close = () => setCurrent((latest) => (latest === current ? undefined : latest));

  useEffect(() => {
    if (current || !opener.current) return;
    if (opener.current.isConnected) opener.current.focus();
    else focusHeading();
    opener.current = null;
  }, [current]);

  return (
    <Open value={open}>
      {children}
      <Close value={close}>
        <Fragment key={current?.key}>{current?.dialog}</Fragment>
      </Close>
    </Open>
  );
}

interface DialogProps {
  title: string;
  isWide?: boolean;
  /** Only its own button closes it. The cross would get the focus, and so a second Enter. */
  isShownOnce?: boolean;
  children: ReactNode;
}

export const Dialog = (props: DialogProps) => (
  <Modal.Root
    opened
    onClose={useCloseDialog()}
    size={props.isWide ? '56rem' : '32rem'}
    padding="lg"
    returnFocus={false}
    closeOnClickOutside={false}
    closeOnEscape={!props.isShownOnce}
  >
    <Modal.Overlay />
    <Modal.Content>
      <Modal.Header role="none">
        <Modal.Title fw={650} fz="lg" lh="xs">
          {props.title}
        </Modal.Title>
        {!props.isShownOnce && <Modal.CloseButton aria-label="Close" />}
      </Modal.Header>
      <Modal.Body fz="sm">
        <Stack>{props.children}</Stack>
      </Modal.Body>
    </Modal.Content>
  </Modal.Root>
);

export type FormDialogProps = FormProps & { title: string };

/** With text in place of inputs, it asks for confirmation. */
export const FormDialog = ({ title, ...form }: FormDialogProps) => (
  <Dialog title={title}>
    <Form {...form} onClose={useCloseDialog()} />
  </Dialog>
);

/** A `FormDialog` that leads back to the dialog that it was opened `from`. */
export function StepDialog({ title, from, ...form }: FormDialogProps & { from: ReactNode }) {
  const open = useOpenDialog();
  return (
    <Dialog title={title}>
      <Form {...form} onClose={() => open(from)} />
    </Dialog>
  );
}
