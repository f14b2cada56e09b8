import { makeVar } from '@apollo/client';
import { isValidElement, type ReactNode } from 'react';

// The API gives a secret only once. So its dialog is kept here, where no change of screen,
// organization or access can reach it. It is in memory alone, and goes with the sign-in.

/** The oldest is on screen. */
export const keptDialogs = makeVar<{ key: string; dialog: ReactNode }[]>([]);
export const dropKeptDialogs = () => void keptDialogs([]);

const components = new WeakSet<object>();

/** Marks a dialog that `open` keeps until it closes itself. It cannot use the open organization. */
export function shownOnce<Component extends object>(component: Component): Component {
  components.add(component);
  return component;
}

export const isShownOnce = (dialog: ReactNode) =>
  isValidElement(dialog) && typeof dialog.type !== 'string' && components.has(dialog.type);

addEventListener('beforeunload', (event) => keptDialogs().length > 0 && event.preventDefault());
// The browser may store a page that is left, and show it again after a sign-out.
addEventListener('pagehide', dropKeptDialogs);
