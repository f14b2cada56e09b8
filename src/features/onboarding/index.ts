import type { Feature } from '../../platform/feature.ts';
import { OnboardingResolver } from './onboarding.resolver.ts';

export const onboarding: Feature = {
  resolvers: [OnboardingResolver],
};
