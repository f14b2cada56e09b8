import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRequire } from 'node:module';
import { Api } from './api.ts';
import { eventually } from './eventually.ts';
import { freePort } from './ports.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;

/** Left out of a command's result, so that it is the same on every version of Node.js. */
const NODE_20_NOTICE = /^oidc-provider WARNING: Unsupported runtime.*\n/m;

/** Programs of this checkout are compiled already. Those of another one have an absolute path. */
const nodeArguments = (main) =>
  isAbsolute(main)
    ? ['--import', TSX, main]
    : [join(process.env.TEST_BUILD, main.replace(/\.ts$/, '.js'))];

/** The command line as a real child process, in a process group of its own like a shell's job. */
class CliProcess {
  /** Standard output and standard error so far. */
  output = '';

  constructor(args, { cwd, env, main }) {
    this.child = spawn(process.execPath, [...nodeArguments(main), ...args], {
      cwd,
      // Nothing else is inherited, so the developer's own settings cannot reach a test.
      env: { PATH: process.env.PATH, TSX_TSCONFIG_PATH: resolve('tsconfig.json'), ...env },
      detached: true,
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (this.output += text));
    }
    this.exited = once(this.child, 'close').then(([code]) => ({
      code,
      output: this.output.replace(NODE_20_NOTICE, ''),
    }));
  }

  get isRunning() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Signals the whole group, as a terminal does. Resolves to `{ code, output }`. */
  stop(signal = 'SIGTERM') {
    if (this.isRunning) process.kill(-this.child.pid, signal);
    return this.exited;
  }
}

/** An empty working directory, closed to other users, in which commands run. */
class Workspace {
  folder = mkdtempSync(join(tmpdir(), 'tenantry-test-'));
  processes = [];

  /** `main` is the program to run, if not today's command line. */
  constructor(readonly main = 'src/cli/main.ts') {}

  spawn(args, env = {}) {
    const started = new CliProcess(args, { cwd: this.folder, env, main: this.main });
    this.processes.push(started);
    return started;
  }

  /** Runs a command to its end. Resolves to `{ code, output }`. */
  run(args, env = {}) {
    return this.spawn(args, env).exited;
  }

  /** A server that answers /readyz. It has `url` and `api`, so the OAuth helpers accept it. */
  async serve(env = {}) {
    const PORT = env.PORT ?? String(await freePort());
    const server = this.spawn(['serve'], { ...env, PORT });
    const url = `http://localhost:${PORT}`;
    await eventually(
      async () => {
        if (server.isRunning) expect((await fetch(`${url}/readyz`)).status).toBe(200);
      },
      { timeoutMs: 90_000 },
    );
    if (!server.isRunning) throw new Error(`The server ended:\n${(await server.exited).output}`);
    return Object.assign(server, {
      url,
      PORT,
      api: (token = undefined, headers = {}) => new Api(`${url}/graphql`, token, headers),
    });
  }

  /** The embedded PostgreSQL's process id. It removes the file as the last step of stopping. */
  postgresPid() {
    const file = join(this.folder, '.data/postgres/postmaster.pid');
    return existsSync(file) ? parseInt(readFileSync(file, 'utf8')) : undefined;
  }

  async remove() {
    await Promise.all(this.processes.map((started) => started.stop()));
    const leftBehind = this.postgresPid();
    if (leftBehind && isAlive(leftBehind)) process.kill(leftBehind, 'SIGQUIT');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Returns a function that makes workspaces. Each is removed, with its processes, after the test. */
export function useWorkspaces() {
  const made = [];
  afterEach(() => Promise.all(made.splice(0).map((workspace) => workspace.remove())));
  return (main = undefined) => {
    const workspace = new Workspace(main);
    made.push(workspace);
    return workspace;
  };
}
