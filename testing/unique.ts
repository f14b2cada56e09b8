import { randomUUID } from 'node:crypto';

/** A name that no other test uses. */
export const unique = (prefix = 't') => prefix + randomUUID().replaceAll('-', '').slice(0, 12);
