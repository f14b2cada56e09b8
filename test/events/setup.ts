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

/** Causes a `project.created` event, and returns its target's id. */
export async function createProject(api) {
  const created = await api.request(`mutation { createProject(input: { name: "Plan" }) { id } }`);
  return created.createProject.id;
}

export const targetsOf = (events) => events.map(({ targetId }) => targetId);
