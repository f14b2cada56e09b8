import { post, socket } from '../production/transports.ts';
import { APP_SECRET } from '../support/app.ts';
import { createDatabase, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';

const createWorkspace = useWorkspaces();

async function serve() {
  const workspace = createWorkspace('test/libraries/careless-server.ts');
  const env = { APP_SECRET, DATABASE_URL: await createDatabase(), WORKER: 'off' };
  const startWorker = () => workspace.spawn(['worker'], env);
  return Object.assign(await workspace.serve(env), { startWorker });
}

const MESSES = ['promise', 'timer', 'tick', 'emitter', 'microtask', 'statement', 'lateStatement'];
/** Node does not know which request these came from. */
const UNTRACEABLE = ['sharedPromise'];

test('whatever a resolver, a route or a job leaves behind is logged, and the server goes on', async () => {
  const server = await serve();
  const worker = server.startWorker();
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
  for (const action of ['route', 'hangUp', 'upgrade', 'socket', 'job']) {
    const mark = unique(action);
    const caller = new AbortController();
    await fetch(`${server.url}/careless/${action}?mess=timer&mark=${mark}`, {
      signal: caller.signal,
    });
    caller.abort();
    await socket(server, { query: '{ __typename }' }, api.token);
    await eventually(() => expect(server.output + worker.output).toContain(mark));
    expect(server.output + worker.output).not.toContain('the process stops');
  }
  expect((await worker.stop()).code).toBe(0);
  expect(await api.request('{ organization { id } }')).toEqual({ organization: { id: ORG_1 } });
  expect((await server.stop()).code).toBe(0);
});

test('an exception outside any request is logged, and the server drains and fails', async () => {
  const server = await serve();
  const answer = await fetch(`${server.url}/careless/outside?mark=broken`);
  expect(await answer.text()).toBe('answered while draining');
  const { code, output } = await server.exited;
  expect(code).toBe(1);
  expect(output).toMatch(/"broken".*so the process stops/);
});

test('the server then ends even if it cannot drain', async () => {
  const server = await serve();
  await expect(fetch(`${server.url}/careless/stuck?mark=broken`)).rejects.toThrow('fetch failed');
  expect((await server.exited).code).toBe(1);
});
