import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { GraphQLSchema } from 'graphql';
import pluralize from 'pluralize';
import { getMetadataArgsStorage } from 'typeorm';
import { TenantEntity } from '../../src/platform/db/base.entity.ts';
import { parentLinksOf, sharingOf } from '../../src/platform/graphql/shareable.ts';
import { SetupError } from '../../src/platform/errors.ts';
import { catalogueOf } from '../../src/platform/feature.ts';
import { packageFile } from '../../src/platform/runtime/package-files.ts';
import { isFork, loadProjectApp } from '../project.ts';
import { namesOf, type Names } from './names.ts';

/** `from` is as `File.import` takes it. */
interface Export {
  name: string;
  from: string;
}

export interface Parent {
  names: Names;
  entity: Export;
  permission: Export;
  isShareable: boolean;
  followsParent: boolean;
}

/** Goes by the entity's table, so no singular has to be guessed. */
export async function findParent(given: string, schema: GraphQLSchema): Promise<Parent> {
  const { entities, permissions } = catalogueOf((await loadProjectApp()).features);
  const tables = new Map(
    entities
      .filter((entity) => entity.prototype instanceof TenantEntity && schema.getType(entity.name))
      .map((entity) => [getMetadataArgsStorage().filterTables(entity)[0]?.name ?? '', entity]),
  );
  const { table, feature } = namesOf(given);
  const entity = tables.get(table);
  if (!entity) {
    const meant = [...tables.keys()].find(
      (it) => pluralize.singular(it) === pluralize.singular(table),
    );
    const known = [...tables.keys()].sort().join(', ');
    const hint = meant
      ? `Its plural is ${meant}.`
      : known
        ? `Use one of: ${known}.`
        : 'Generate it first.';
    throw new SetupError(
      `The parent "${given}" is no TenantEntity with a GraphQL type in a listed feature. ${hint}`,
    );
  }
  const scope = `read:${feature}`;
  const permission = permissions.find(({ name }) => name === scope);
  if (!permission) {
    throw new SetupError(
      `The field that leads to the parent needs the permission ${scope} as its guard. Declare that first.`,
    );
  }
  return {
    names: namesOf(table, entity.name),
    entity: await findExport(entity, `class ${entity.name} `),
    permission: await findExport(permission, scope),
    isShareable: sharingOf(entity) !== undefined,
    followsParent: parentLinksOf(entity).length > 0,
  };
}

/** Looks in the files that have the text, and prefers their feature's index. */
async function findExport(value: object, text: string): Promise<Export> {
  const own = filesWith(text, 'src/features', '.ts').flatMap((path) =>
    [path.replace(/^(src\/features\/[^/]+)\/.*/, '$1/index.ts'), path].map((it) => ({
      path: it,
      from: it,
    })),
  );
  const folder = packageFile('dist/src/features');
  const ours = (isFork ? [] : filesWith(text, folder, '.js')).map((path) => {
    const [feature = ''] = path.slice(folder.length + 1).split('/');
    return { path: `${folder}/${feature}/index.js`, from: `tenantry/features/${feature}` };
  });
  for (const { path, from } of [...own, ...ours]) {
    // A folder need not have an index, and an unlisted feature need not load.
    const exports = (await import(pathToFileURL(path).href).catch(() => ({}))) as object;
    const [name] = Object.entries(exports).find(([, it]) => it === value) ?? [];
    if (name) return { name, from };
  }
  throw new SetupError(`No file in src/features/ exports the parent's ${text.trim()}.`);
}

const filesWith = (text: string, folder: string, extension: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
    .filter((path) => path.endsWith(extension) && readFileSync(path, 'utf8').includes(text));
