import { useApp } from '../support/app.ts';

/** Two instances on one database. */
export function useTwins(options = {}) {
  const twin = {};
  afterAll(() => twin.stop?.());
  const app = useApp(options);
  beforeAll(async () => {
    Object.assign(twin, await app.startTwin());
  });
  return { app, twin };
}

export const targetsOf = (events) => events.map(({ targetId }) => targetId);
