const MAX_LENGTH = 4_000;

const TOKENS = new RegExp(
  [
    // Names and parameters, which are kept.
    /("[^"]*"|[\p{L}_][\p{L}\w$]*|\$\d+)/u,
    /\d[\w.]*/,
    /(?:'[^'\\]*')+/,
    /(?<quote>\$[\p{L}\w]*\$).*?\k<quote>/u,
    /--[^\n\r]*/,
    /\/\*(?:(?!\/\*).)*?\*\//,
    // After a backslash, a nested comment or a cut, the end is in doubt. So all the rest goes.
    /(?:'|\$|\/\*).*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gsu',
);

/** The statement with `?` for each string, number and comment, because SQL can have values inlined. */
export function maskSql(text: string): string {
  return text
    .slice(0, MAX_LENGTH)
    .replace(TOKENS, (_token, kept?: string) => kept ?? '?')
    .replace(/\s+/g, ' ')
    .trim();
}
