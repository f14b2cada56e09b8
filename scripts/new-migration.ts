import { explain } from '../src/platform/migrations/gaps.ts';
import { inspectMigrations } from './migrations/inspect.ts';
import { writeMigration } from './write-migration.ts';

const args = process.argv.slice(2);
// npm keeps a flag for itself unless `--` comes before it, and then hands it on this way.
const isEmpty = args.includes('--empty') || process.env.npm_config_empty === 'true';
const [name = '', ...unknown] = args.filter((arg) => arg !== '--empty');
if (!/^[a-z][\w-]*$/i.test(name) || unknown.length > 0) {
  console.error('Name the change, as in: npm run new:migration add-invoice-status [-- --empty]');
  process.exit(1);
}

// A gap does not stop this, because the new migration may be what closes it.
const { up, down, notes } = isEmpty
  ? { up: [], down: [], notes: [] }
  : await inspectMigrations((gaps) => console.warn(gaps.map(explain).join('\n')));
if (up.length === 0 && !isEmpty) {
  console.error('The entities match the migrations. For SQL of your own, add: -- --empty');
  process.exit(1);
}

const dropsData = up.some((statement) => /DROP (COLUMN|TABLE)/.test(statement));
const isDraft = isEmpty || dropsData;
console.log([`Wrote ${await writeMigration(name, { up, down, isDraft })}.`, ...notes].join('\n'));
if (dropsData) {
  console.log('It drops data. If you meant to rename or convert, edit it before it runs.');
}
if (isDraft) console.log('`npm run dev` waits with it until you delete its line with isDraft.');
