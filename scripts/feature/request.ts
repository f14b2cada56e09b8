import { parseArgs } from 'node:util';
import { kebabCase } from 'change-case';
import pluralize from 'pluralize';
import { messageOf, SetupError } from '../../src/platform/errors.ts';
import { parseField, type Field } from './fields.ts';
import { namesOf, type Names } from './names.ts';

const USAGE =
  'npm run new:feature -- contracts title:string dueOn:date:optional [--parent folders] [--shareable]';

/** What the command line asks for. */
export interface Request {
  names: Names;
  fields: Field[];
  parent: string | undefined;
  isShareable: boolean;
}

export function parseRequest(args: string[], env: NodeJS.ProcessEnv): Request {
  const { values, positionals } = parseFlags(args);
  const words = positionals.filter((arg) => !arg.includes(':'));
  const specs = positionals.filter((arg) => arg.includes(':'));

  // npm keeps a flag for itself unless `--` comes before it, and hands it on in the environment.
  // Of `--parent folders` it keeps only the first half.
  const misspelt = Object.keys(env).find((key) =>
    /^npm_config_(shar(?!eable$)|pare(?!nt$))/.test(key),
  );
  if (misspelt) throw usage(`There is no flag --${misspelt.replace('npm_config_', '')}.`);
  const [given, second] = values.parent ?? [];
  if (second !== undefined) throw usage('It takes one --parent. Add a second one by hand.');
  const isParentAmongWords = env.npm_config_parent === 'true' && !given;
  if (isParentAmongWords && words.length !== 2) {
    throw usage('npm has kept --parent for itself. Put -- before the name.');
  }
  const parent = given ?? (isParentAmongWords ? words.pop() : env.npm_config_parent);
  if (parent === '') throw usage('--parent needs the plural of a feature.');

  if (specs.length > 0 && words.length > 1) {
    throw usage(`The field "${String(words[1])}" needs a type.`);
  }
  const name = kebabCase(words.join(' '));
  if (!/^[a-z]+(-[a-z]+)*$/.test(name) || pluralize.singular(name) === name) {
    throw new SetupError(
      'Give a plural in letters, unlike its singular, as in: npm run new:feature invoices',
    );
  }
  const names = namesOf(name);
  const isShareable = values.shareable ?? env.npm_config_shareable === 'true';
  const fields = specs.map((spec) => parseField(spec, names.One));
  return { names, fields, parent, isShareable };
}

function parseFlags(args: string[]) {
  const options = {
    parent: { type: 'string', multiple: true },
    shareable: { type: 'boolean' },
  } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw usage(`${messageOf(error).replace(/\.\s.*/s, '')}.`);
  }
}

const usage = (problem: string) => new SetupError(`${problem} The command is:\n  ${USAGE}`);
