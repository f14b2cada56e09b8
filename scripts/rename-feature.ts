import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import pluralize from 'pluralize';

/** Returns the function that turns text about one feature into text about another. */
export function renamer(from: string, to: string): (text: string) => string {
  const forms = [
    [from, to],
    [pluralize.singular(from), pluralize.singular(to)],
  ] as const;
  return (text) =>
    text.replace(anyFormOf(from), (found, offset: number) => {
      const [, name] = forms.find(([form]) => kebabCase(found) === form) ?? forms[0];
      const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
      const after = text.slice(offset + found.length);
      if (/^[A-Z]/.test(found)) return pascalCase(name);
      if (
        /^\.(entity|inputs|service|resolver|test)\b/.test(after) ||
        /(\/|(read|write):)$/.test(before)
      ) {
        return name;
      }
      if (before.endsWith("'") && /^(\.\w+)?'/.test(after)) return snakeCase(name);
      if (/(query|mutation) \w+_$/.test(before)) return snakeCase(name);
      const isProse = /(^ *# |description:|test\(|\/\/|\/\*\*)/.test(before);
      return isProse ? name.replaceAll('-', ' ') : camelCase(name);
    });
}

function anyFormOf(plural: string): RegExp {
  const cases = [pascalCase, camelCase, kebabCase, snakeCase];
  const forms = [plural, pluralize.singular(plural)].flatMap((form) =>
    cases.map((toCase) => toCase(form)),
  );
  return new RegExp(forms.join('|'), 'g');
}
