import type { Position } from '../../platform/events/read-events.ts';
import { badInput } from '../../platform/index.ts';
import type { Vault } from '../../platform/secrets/vault.ts';

// Signed, because a made-up cursor would replay history to someone who may not read the audit log.

const subjectOf = ({ organizationId, sequence }: Position) => `event ${organizationId} ${sequence}`;

export function encodeEventCursor(vault: Vault, position: Position): string {
  return `${position.sequence}.${vault.sign(subjectOf(position))}`;
}

export function decodeEventCursor(vault: Vault, organizationId: string, cursor: string): Position {
  const [, sequence, signature] = /^(\d+)\.(\w+)$/.exec(cursor) ?? [];
  if (sequence && signature && vault.verifies(subjectOf({ organizationId, sequence }), signature)) {
    return { organizationId, sequence };
  }
  throw badInput('after', "is not a cursor of this organization's events", 'INVALID_CURSOR');
}
