import { useReactiveVar } from '@apollo/client/react';
import { Modal, Stack } from '@mantine/core';
import { createContext, Fragment, use, useEffect, useRef, useState, type ReactNode } from 'react';
import { Form, type FormProps } from './form.tsx';
import { focusHeading } from './page.tsx';
import { isShownOnce, keptDialogs } from './shown-once.ts';

const Open = createContext<(dialog: ReactNode) => void>(() => {});
const Close = createContext(() => {});

/** Returns a function that shows a dialog, in place of any that is open. */
export const useOpenDialog = () => use(Open);
export const useCloseDialog = () => use(Close);

export function Dialogs({ children }: { children: ReactNode }) {
  const [current, setCurrent] = useState<{ key: string; dialog: ReactNode }>();
  const opener = useRef<HTMLElement>(null);
  const isAnyOpen = useReactiveVar(keptDialogs).length > 0 || !!current;

  function open(dialog: ReactNode) {
    opener.current ??= document.activeElement as HTMLElement;
    const next = { key: crypto.randomUUID(), dialog };
    // This also works for an answer that arrives after its screen has gone.
    if (isShownOnce(dialog)) keptDialogs([...keptDialogs(), next]);
    setCurrent(isShownOnce(dialog) ? undefined : next);
  }
  // A form that has opened the next dialog must not close that one.
  const close = () => setCurrent((latest) => (latest === current ? undefined : latest));

  useEffect(() => {
    if (isAnyOpen || !opener.current) return;
    if (opener.current.isConnected) opener.current.focus();
    else focusHeading();
    opener.current = null;
  }, [isAnyOpen]);

  return (
    <Open value={open}>
      {children}
      <Close value={close}>
        <Fragment key={current?.key}>{current?.dialog}</Fragment>
      </Close>
    </Open>
  );
}

/** Goes beside the router, so that it outlasts every screen. */
export function KeptDialog() {
  const [first] = useReactiveVar(keptDialogs);
  useEffect(() => {
    // The button that led to it may have gone with its screen.
    if (!first && document.activeElement === document.body) focusHeading();
  }, [first]);
  return (
    <Close value={() => keptDialogs(keptDialogs().filter((it) => it !== first))}>
      <Fragment key={first?.key}>{first?.dialog}</Fragment>
    </Close>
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
