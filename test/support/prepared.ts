import { eventually } from './eventually.ts';

// For an app with DATABASE_POOL_SIZE=1, since each connection has prepared statements of its own.

/** Those whose text has this part, with how often each has run and how often by its kept plan. */
export async function preparedWith(app, part = '') {
  const all = await app.platform.database.acrossTenants.rows(`
    SELECT statement AS text, (generic_plans + custom_plans)::int AS runs, generic_plans::int AS "byKeptPlan"
    FROM pg_prepared_statements`);
  return all.filter(({ text }) => text.includes(part));
}

export async function runsOf(app, part) {
  return (await preparedWith(app, part)).reduce((sum, { runs }) => sum + runs, 0);
}

/** Repeats the work until it has used a statement that was prepared before. */
export function untilPrepared(app, part, work) {
  return eventually(
    async () => {
      await work();
      const before = await runsOf(app, part);
      await work();
      expect(before).toBeGreaterThan(0);
      expect(await runsOf(app, part)).toBeGreaterThan(before);
    },
    { timeoutMs: 10_000 },
  );
}

/** Has the app read the schema and the statistics now. It takes one look to notice, and one to survey. */
export async function lookAgain({ platform: { database } }) {
  for (let look = 0; look < 3; look += 1) {
    database.session.doubt();
    await database.acrossTenants.rows('SELECT');
  }
}
