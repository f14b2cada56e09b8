// npm run bench [-- <part> ...]. docs/performance.md describes the method.

import { cpus } from 'node:os';
import { startScratchPostgres } from '../scripts/scratch-postgres.ts';
import { Teardown } from '../src/platform/runtime/teardown.ts';
import { audit } from './audit.js';
import { compare } from './compare.js';
import { crowds } from './crowds.js';
import { directory } from './directory.js';
import { exporting } from './export.js';
import { fork } from './fork.js';
import { growth } from './growth.js';
import { importing } from './import.js';
import { keys } from './keys.js';
import { neighbours } from './neighbours.js';
import { search } from './search.js';
import { sharing } from './sharing.js';
import { soak } from './soak.js';
import { start } from './start.js';
import { writes } from './writes.js';

const PARTS = {
  compare,
  fork,
  writes,
  growth,
  search,
  audit,
  sharing,
  keys,
  neighbours,
  crowds,
  soak,
  start,
  directory,
  import: importing,
  export: exporting,
};
const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : ['compare', 'fork', 'writes', 'growth'];
if (!chosen.every((name) => name in PARTS)) {
  throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}`);
}

console.log(`Node.js ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  const teardown = new Teardown();
  const interrupt = () => teardown.run().finally(() => process.exit(1));
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    const postgres = await startScratchPostgres();
    teardown.add(() => postgres.stop());
    process.env.TEST_POSTGRES_URL = postgres.url;
    await PARTS[name](teardown);
  } finally {
    await teardown.run();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
