import { readdir, readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { SetupError } from '../../src/platform/errors.ts';
import { packageFile } from '../../src/platform/runtime/package-files.ts';
import { isFork } from '../project.ts';
import { renamer } from '../rename-feature.ts';
import { formatted } from '../write-migration.ts';
import { namesOf, type Names } from './names.ts';

// A new feature is a renamed copy of this template, so it follows whatever you make of that.
// Fields and flags then edit the copy.
export const MODEL = namesOf('widgets');
export const TEMPLATE = `templates/${MODEL.feature}`;

export const placesOf = ({ feature }: Names) => ({
  folder: `src/features/${feature}`,
  test: `test/features/${feature}.test.ts`,
});

/** A feature's files before they are written. */
export type Draft = Record<
  'entity' | 'inputs' | 'service' | 'resolver' | 'tools' | 'index' | 'test',
  File
> & {
  files: File[];
};

class File {
  #hasNewImports = false;

  constructor(
    readonly path: string,
    private readonly original: string,
    private source: string,
  ) {}

  /** In the replacement, `$&` stands for what was found. */
  replace(found: string | RegExp, replacement: string): this {
    const isThere =
      typeof found === 'string' ? this.source.includes(found) : found.test(this.source);
    if (!isThere) {
      throw new SetupError(
        `Fields and flags need ${String(found)} in the copy of ${this.original}, which has changed. Generate the feature without them, or edit scripts/feature/.`,
      );
    }
    this.source = this.source.replace(found, replacement);
    return this;
  }

  append(code: string): this {
    this.source += `\n${code}\n`;
    return this;
  }

  /** `from` is a library, or a path from the project's root. Names that go unused are dropped. */
  import(from: string, names: string): this {
    const isPath = from.endsWith('.ts');
    const specifier = isPath ? specifierOf(from, this.path) : from;
    this.source = `import { ${names} } from '${specifier}';\n${this.source}`;
    this.#hasNewImports = true;
    return this;
  }

  async text(): Promise<string> {
    if (!this.#hasNewImports) return formatted(this.path, this.source);
    const { withTidyImports } = await import('./tidy-imports.ts');
    return formatted(this.path, withTidyImports(this.source));
  }
}

/** Where generated code imports our names from. */
export const PLATFORM = isFork ? 'src/platform/index.ts' : 'tenantry/platform';

const specifierOf = (target: string, importer: string) =>
  posix.relative(posix.dirname(importer), target).replace(/^(?!\.)/, './');

export async function copyTemplate(names: Names): Promise<Draft> {
  const rename = renamer(MODEL.feature, names.feature);
  const { folder, test } = placesOf(names);
  const files: File[] = [];
  for (const file of await readdir(packageFile(TEMPLATE))) {
    const path = file === `${MODEL.feature}.test.ts` ? test : `${folder}/${rename(file)}`;
    const source = withoutFixture(await readFile(packageFile(`${TEMPLATE}/${file}`), 'utf8'));
    files.push(new File(path, `${TEMPLATE}/${file}`, movedTo(path, rename(source))));
  }
  // A fork may have removed one. That matters only once something is to be edited in it.
  const part = (name: string) =>
    files.find(({ path }) => path.endsWith(`${name}.ts`)) ??
    new File('', `${TEMPLATE}/*${name}.ts`, '');
  return {
    files,
    entity: part('.entity'),
    inputs: part('.inputs'),
    service: part('.service'),
    resolver: part('.resolver'),
    tools: part('/tools'),
    index: part('/index'),
    test: part('.test'),
  };
}

/** The template's test has to add its feature to the app. A copy is in the feature list. */
function withoutFixture(source: string): string {
  return source.replace(/^import \{ withWidgets \}.*\n/m, '').replaceAll('withWidgets()', '');
}

/** Makes the imports that leave the template's folder start from the new file. */
function movedTo(destination: string, source: string): string {
  return source.replace(/(?<=from ')\.\.\/[^']+/g, (path) => {
    const target = posix.join(TEMPLATE, path);
    return isFork
      ? specifierOf(target, destination)
      : target.replace(/^(?:src\/)?(.*)\/index\.ts$/, 'tenantry/$1');
  });
}
