import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api } from '../support/api.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/ports.ts';

/** What npm and Jest have set for this checkout must not reach another project. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|cache|userconfig))|TEST_|JEST_|NODE_ENV|INIT_CWD|PATH)/.test(
        name,
      ),
  ),
);
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');

/** A folder in which commands run as a developer would type them. */
export class Folder {
  constructor(readonly path) {}

  read = (file) => readFileSync(join(this.path, file), 'utf8');

  write = (file, text) => writeFileSync(join(this.path, file), text);

  listFeature = (line) => appendFileSync(join(this.path, 'src/features/index.ts'), `${line}\n`);

  #spawn(command, env) {
    const options = { cwd: this.path, env: { ...inherited, PATH, ...env }, detached: true };
    const child = spawn(command, { ...options, shell: true });
    const job = { child, output: '', exited: once(child, 'close').then(([code]) => code) };
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (job.output += text));
    }
    return job;
  }

  /** The output of a command that must succeed. */
  async run(command, env = {}) {
    const job = this.#spawn(command, env);
    if ((await job.exited) !== 0) throw new Error(`${command} failed:\n${job.output}`);
    return job.output;
  }

  /** The output of a command that must fail. */
  async refusal(command, env = {}) {
    const job = this.#spawn(command, env);
    if ((await job.exited) === 0) throw new Error(`${command} did not fail:\n${job.output}`);
    return job.output;
  }

  /** Gives the work a server that the command has started, and stops it afterwards. */
  async serving(command, env, work) {
    const PORT = env.PORT ?? String(await freePort());
    const job = this.#spawn(command, { ...env, PORT });
    const url = `http://localhost:${PORT}`;
    const isRunning = () => job.child.exitCode === null;
    try {
      await eventually(
        async () => {
          if (isRunning()) expect((await fetch(`${url}/readyz`)).status).toBe(200);
        },
        { timeoutMs: 120_000 },
      );
      if (!isRunning()) throw new Error(`${command} ended:\n${job.output}`);
      const api = (token = undefined) => new Api(`${url}/graphql`, token);
      const config = { graphqlUrl: `${url}/graphql` };
      return await work({ url, config, api, output: () => job.output });
    } finally {
      if (isRunning()) process.kill(-job.child.pid, 'SIGTERM');
      await job.exited;
    }
  }
}
