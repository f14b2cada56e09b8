import { readFile } from 'node:fs/promises';
import { currentSchema } from './current-schema.ts';
import { inspectMigrations } from './migrations/inspect.ts';

if ((await readFile('schema.graphql', 'utf8')) !== currentSchema()) {
  console.error('schema.graphql differs from the code. Run `npm run schema`.');
  process.exitCode = 1;
}

const { up } = await inspectMigrations();
if (up.length > 0) {
  console.error(
    `The entities differ from the migrations by:\n${up.join(';\n')}\nRun \`npm run new:migration <name>\`.`,
  );
  process.exitCode = 1;
}
