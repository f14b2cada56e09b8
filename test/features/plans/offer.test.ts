import { currentOffer, definePlans } from '../../../src/features/plans/index.ts';

const solo = { id: 'solo', name: 'Solo', seats: 1, entitlements: [] };

test.each([
  [{ freePlanId: 'gratis' }, 'freePlanId "gratis" names no plan'],
  [{ plans: [solo, solo] }, 'Two plans are "solo"'],
  [{ plans: [{ ...solo, entitlements: ['report'] }] }, '"report", which is none of the'],
])('plans with %j are refused, and the earlier ones stay', (wrong, message) => {
  const before = currentOffer();
  const offer = { entitlements: ['reports'], plans: [solo], freePlanId: 'solo', ...wrong };
  expect(() => definePlans(offer)).toThrow(message);
  expect(currentOffer()).toBe(before);
});
