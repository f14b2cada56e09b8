import { definePlatformEvent } from '../../platform/index.ts';

export const identityLinked = definePlatformEvent('user.identity_linked');
export const identityUnlinked = definePlatformEvent('user.identity_unlinked');
