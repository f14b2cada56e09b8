import { post, socket } from '../production/transports.ts';
import { APP_SECRET } from '../support/app.ts';
import { createDatabase, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';

const createWorkspace = useWorkspaces();

const serve = async () =>
  createWorkspace('test/libraries/careless-server.ts').serve({
    APP_SECRET,
    DATABASE_URL: await createDatabase(),
  });

const MESSES = ['promise', 'timer', 'tick', 'emitter', 'statement', 'lateStatement'];
/** Node does not always know which request these came from. */
const UNTRACEABLE = ['microtask', 'listener'];

test('whatever a resolver leaves behind is logged, and the server goes on', async () => {
  const server = await serve();
  const api = await machine(server, JOB, { organization_id: ORG_1 });
  for (const transport of [post, socket]) {
    for (const field of ['query { read', 'mutation { write']) {
      for (const mess of [...MESSES, ...UNTRACEABLE]) {
        const mark = unique(mess);
        await transport(
          server,
          { query: `${field}(mess: "${mess}", mark: "${mark}") }` },
          api.token,
        );
        const logged = UNTRACEABLE.includes(mess) ? mark : new RegExp(`"requestId".*${mark}`);
        await eventually(() => expect(server.output).toMatch(logged), { timeoutMs: 10_000 });
      }
    }
  }
  expect(await api.request('{ organization { id } }')).toEqual({ organization: { id: ORG_1 } });
  expect((await server.stop()).code).toBe(0);
});
