import type { ReactNode } from 'react';
import { useIsReadOnly } from '../organization.ts';

/** Goes around controls that change something, and disables them while staff view as a member. */
export const Changing = ({ children }: { children: ReactNode }) =>
  useIsReadOnly() ? (
    <fieldset disabled style={{ display: 'contents' }}>
      {children}
    </fieldset>
  ) : (
    children
  );
