import type { OrganizationState } from '../../generated/graphql.ts';
import { Status, wordFor } from '../../ui/display.tsx';

export const StateBadge = ({ state }: { state: OrganizationState }) => (
  <Status color={state === 'OPEN' ? 'accent' : 'danger'}>{wordFor(state)}</Status>
);
