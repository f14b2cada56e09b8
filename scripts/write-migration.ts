import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { kebabCase, pascalCase } from 'change-case';
import { format, resolveConfig } from 'prettier';
import { migrationFiles } from '../src/platform/migrations/migration-files.ts';

const DRAFT =
  'readonly isDraft = true; // Delete this line when ready. Until then, `npm run dev` waits.';

/** Writes a migration that sorts after all others, and returns its path. */
export async function writeMigration(
  name: string,
  { up, down, isDraft = false }: { up: string[]; down: string[]; isDraft?: boolean },
) {
  await mkdir('migrations', { recursive: true });
  // In a project that depends on Tenantry, ours are in another folder.
  const files = [...(await readdir('migrations')), ...(await migrationFiles())];
  const latest = Math.max(...files.map((file) => parseInt(basename(file)) || 0));
  const timestamp = Math.max(Date.now(), latest + 1);
  const path = `migrations/${timestamp}-${kebabCase(name)}.ts`;
  const className = `${pascalCase(name)}${timestamp}`;
  const source = `import type { MigrationInterface, QueryRunner } from 'typeorm';

    export class ${className} implements MigrationInterface {
      name = '${className}';
      ${isDraft ? DRAFT : ''}

      ${method('up', up)}

      ${method('down', down)}
    }`;
  await writeFile(path, await formatted(path, source));
  return path;
}

export async function formatted(path: string, source: string): Promise<string> {
  return format(source, { ...(await resolveConfig(path)), filepath: path });
}

function method(name: string, statements: string[]): string {
  const lines = statements
    .map(readable)
    .map((sql) => (/--.*$/.test(sql) ? `${sql}\n;` : `${sql};`));
  // Only the first line of each is indented, because the others may be inside a string.
  const sql = (lines.length > 0 ? lines : ['-- Your SQL.'])
    .map((line) => `      ${line}`)
    .join('\n');
  const literal = sql.replace(/\\|`|\$\{/g, '\\$&');
  return `async ${name}(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(\`\n${literal}\n    \`);
  }`;
}

/** TypeORM puts a whole table on one line. */
function readable(statement: string): string {
  return statement
    .trim()
    .replace(/^(CREATE TABLE \S+ \()(.*)\)$/, (_all, head: string, body: string) => {
      const lines = body.replace(/, (?="\w+" [\w"]|CONSTRAINT)/g, ',\n        ');
      return `${head}\n        ${lines}\n      )`;
    })
    .replace(/ FOREIGN KEY/, '\n        FOREIGN KEY')
    .replace(' ON UPDATE NO ACTION', '');
}
