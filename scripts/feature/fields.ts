import { camelCase, constantCase, pascalCase, snakeCase } from 'change-case';
import { snakeCase as columnName } from 'typeorm/util/StringUtils.js';
import { SetupError } from '../../src/platform/errors.ts';
import { enumType, FIELD_TYPES, type FieldType } from './field-types.ts';
import { whyReserved } from './reserved-words.ts';

export interface Field extends FieldType {
  name: string;
  columnName: string;
  isOptional: boolean;
  /** An enum's values as they are stored, by their names in GraphQL. */
  values?: Record<string, string>;
}

const NAME = /^[a-z][a-z\d]*([_-][a-z][a-z\d]*)*$/i;
const MAX_NAME_LENGTH = 40;

/** Reads `title:string`, `status:enum(draft,signed)?` or `status:enum:draft,signed:optional`. */
export function parseField(spec: string, entity: string): Field {
  const refuse = (problem: string) => new SetupError(`The field "${spec}" ${problem}.`);
  const [, before = '', given = '', type = '', after = ''] =
    /^(([^:?]*)\??):(.*?)(\?|:optional)?$/s.exec(spec) ?? [];
  if (!NAME.test(given) || given.length > MAX_NAME_LENGTH) {
    throw refuse(`needs a name such as dueOn, of at most ${MAX_NAME_LENGTH} letters and digits`);
  }
  const name = /^[a-z][^_-]*$/.test(given) ? given : camelCase(given);
  const reason = whyReserved(columnName(name));
  if (reason) throw refuse(`needs another name, because ${reason}`);
  const field = { name, columnName: columnName(name), isOptional: !!after || before !== given };

  if (Object.hasOwn(FIELD_TYPES, type)) {
    return { ...field, ...FIELD_TYPES[type as keyof typeof FIELD_TYPES] };
  }
  if (!/^enum($|[(:])/.test(type)) {
    throw refuse(`has an unknown type. Use ${Object.keys(FIELD_TYPES).join(', ')} or enum:a,b`);
  }
  const listed = type
    .replace(/^enum(?:\((.*)\)|:(.*))$/, '$1$2')
    .split(',')
    .map((it) => it.trim());
  if (listed.length < 2 || !listed.every((it) => /^[a-z][\w-]{0,39}$/i.test(it))) {
    throw refuse('needs two or more values that start with a letter, as in enum:draft,signed');
  }
  const values = Object.fromEntries(listed.map((it) => [constantCase(it), snakeCase(it)]));
  if (Object.keys(values).length < listed.length) throw refuse('has a value twice');
  return { ...field, ...enumType(entity + pascalCase(name), Object.keys(values)), values };
}
