import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands between an instance and PostgreSQL, and can keep the answer to a statement back. */
export async function startRelay(databaseUrl, teardown) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set();
  let trap;
  let isDown = false;

  const server = createServer((instance) => {
    if (isDown) return void instance.destroy();
    const postgres = connect(target);
    for (const [socket, other] of [
      [instance, postgres],
      [postgres, instance],
    ]) {
      sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => other.destroy());
    }
    instance.pipe(postgres).pipe(instance);
    instance.on('data', (sent) => {
      if (!trap || !sent.includes(trap.text)) return;
      const { resolve } = trap;
      trap = undefined;
      postgres.unpipe(instance);
      const kept = [];
      postgres
        .on('data', (answer) => {
          kept.push(answer);
          if (!answer.includes('COMMIT')) return;
          resolve(() => {
            instance.write(Buffer.concat(kept));
            postgres.pipe(instance);
          });
        })
        .resume();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${server.address().port}`;

  function cut() {
    isDown = true;
    for (const socket of sockets) socket.destroy();
  }
  teardown.add(() => (cut(), server.close()));
  return {
    url: url.href,
    /** Resolves once the next transaction with this text has committed, to a function that says so. */
    holdCommitOf: (text) => new Promise((resolve) => (trap = { text, resolve })),
    cut,
    mend: () => void (isDown = false),
  };
}
