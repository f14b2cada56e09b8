import { entityChanges } from './entity-changes.ts';
import { writeMigration } from './write-migration.ts';

const [name = ''] = process.argv.slice(2);
if (!/^[a-z][\w-]*$/i.test(name)) {
  console.error('Name the change, as in: npm run new:migration add-project-status');
  process.exit(1);
}

const { up, down } = await entityChanges();
if (up.length === 0) {
  console.error('The entities match the migrations, so there is nothing to write.');
  process.exit(1);
}

// TypeORM knows nothing of row-level security, and a tenant table must never go without it.
const isolation = up.flatMap((statement) => {
  const table = /^CREATE TABLE "(\w+)".*"organization_id"/.exec(statement)?.[1];
  return table ? `CALL isolate_tenant_table('${table}')` : [];
});

console.log(`Wrote ${await writeMigration(name, { up: [...up, ...isolation], down })}.`);
if (up.some((statement) => /DROP (COLUMN|TABLE)/.test(statement))) {
  console.log('It drops data. If you meant to rename or convert, edit it before it runs.');
}
