import { unavailable } from '../errors.ts';
import { KeyedSemaphore } from '../runtime/keyed-semaphore.ts';

const WAIT_MS = 10_000;
const MAX_WAITING = 20;

const busy = unavailable('Too many of your uploads and downloads are on their way. Try again.');
const ofCaller = new KeyedSemaphore(4, WAIT_MS, busy, MAX_WAITING);
const ofOrganization = new KeyedSemaphore(20, WAIT_MS, busy, MAX_WAITING);

/** Whom an upload or a download counts against. Without a token, `id` is the network. */
export interface Party {
  id: string;
  organizationId?: string | undefined;
}

/** A transfer keeps memory for as long as its client takes, so each party gets only a few at once. */
export const inTransferPlace = <Result>(party: Party, work: () => Promise<Result>) =>
  ofCaller.run(party.id, () => ofOrganization.run(party.organizationId ?? party.id, work));
