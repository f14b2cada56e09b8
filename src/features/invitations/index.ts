import type { Feature } from '../../platform/feature.ts';
import * as permissions from './permissions.ts';

export const invitations: Feature = {
  permissions: Object.values(permissions),
};
