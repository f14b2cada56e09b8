import type { ComponentProps } from 'react';
import { Field, type Values } from '../ui/form.tsx';

// Not `type="number"`, which gives a typing mistake as blank, and blank removes a limit.
export const CountField = (props: ComponentProps<typeof Field>) => (
  <Field inputMode="numeric" {...props} />
);

/** Null if blank. */
export function countIn({ optional }: Values, name: string) {
  const text = optional(name);
  if (text === null) return null;
  if (!/^\d{1,9}$/.test(text)) throw new Error('Enter a whole number of at most nine digits.');
  return Number(text);
}
