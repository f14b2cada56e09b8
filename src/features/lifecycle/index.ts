import type { Feature } from '../../platform/feature.ts';
import { LifecycleResolver } from './lifecycle.resolver.ts';

export const lifecycle: Feature = {
  resolvers: [LifecycleResolver],
};
