import { definePlatformEvent } from '../../platform/index.ts';

export const organizationHeld = definePlatformEvent('organization.held');
export const organizationReleased = definePlatformEvent('organization.released');
