import { accountClient } from '../api/client.ts';
import { notify } from './notices.tsx';

/** By organization: what to say, if the change that the user has asked for goes through. */
const farewells = new Map<string, Promise<string | undefined>>();

/** Goes around a change with which the user ends their own access. Its event may arrive before its answer. */
export function onPurpose(organizationId: string, change: Promise<unknown>, farewell: string) {
  farewells.set(
    organizationId,
    change.then(
      () => farewell,
      () => undefined,
    ),
  );
  return change;
}

/** Takes the organization out of every list at once, and says why it has gone. */
export async function sayFarewell(id: string, name: string) {
  const { cache } = accountClient;
  cache.evict({ id: cache.identify({ __typename: 'Organization', id }) });
  const farewell = await farewells.get(id);
  farewells.delete(id);
  notify(farewell ?? `You no longer have access to ${name}.`, { stays: !farewell });
}
