import type { Migration } from 'typeorm';
import type { Feature } from '../feature.ts';

// `npm run dev` restarts as soon as a migration is written, and would record one that its author
// has yet to edit. So `new:migration` marks such a migration with `isDraft`.

/** An app that lists this waits with a draft. Any other runs it. */
export const waitingWithDrafts: Feature = {};

/** The first draft, and all that come after it. */
export function fromFirstDraft(pending: Migration[]): Migration[] {
  const first = pending.findIndex(
    ({ instance }) => instance && 'isDraft' in instance && instance.isDraft,
  );
  return first < 0 ? [] : pending.slice(first);
}
