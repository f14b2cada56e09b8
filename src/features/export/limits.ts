import {
  AppError,
  HOUR,
  KeyedSemaphore,
  SharedLimit,
  unavailable,
  type Platform,
} from '../../platform/index.ts';

export const allowance = new SharedLimit({ of: 'exports', points: 10, seconds: HOUR });

/** Long enough for a small export to end. */
const WAIT_MS = 2_000;

const placesByInstance = new WeakMap<Platform, ReturnType<typeof placesOf>>();

function placesOf({ config }: Platform) {
  const busy = (code: 'RATE_LIMITED' | 'SERVICE_UNAVAILABLE', problem: string) =>
    new AppError(code, `${problem}. Try again shortly.`, { retryAfter: 10 });
  return {
    ofOrganization: new KeyedSemaphore(
      1,
      WAIT_MS,
      busy('RATE_LIMITED', 'An export of this organization is running'),
    ),
    ofInstance: new KeyedSemaphore(
      Math.ceil(config.DATABASE_POOL_SIZE / 5),
      WAIT_MS,
      busy('SERVICE_UNAVAILABLE', 'Too many exports are running'),
    ),
  };
}

/**
 * An export keeps one connection and now and then needs a second. So few run at once, or they
 * would take the pool and wait for each other. Hold no connection while you wait here.
 */
export async function inPlace(
  platform: Platform,
  organizationId: string,
  work: () => Promise<void>,
): Promise<void> {
  if (platform.config.DATABASE_POOL_SIZE < 2) {
    throw unavailable('An export needs a DATABASE_POOL_SIZE of 2 or more.');
  }
  const places = placesByInstance.get(platform) ?? placesOf(platform);
  placesByInstance.set(platform, places);
  const leave = await places.ofOrganization.acquire(organizationId);
  try {
    const leaveInstance = await places.ofInstance.acquire('exports');
    await work().finally(leaveInstance);
  } finally {
    leave();
  }
}
