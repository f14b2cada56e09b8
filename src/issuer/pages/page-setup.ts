import type Provider from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';

export interface PageSetup {
  platform: Platform;
  provider: () => Provider;
}
