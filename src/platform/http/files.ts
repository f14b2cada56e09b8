/** A file in memory, as it is uploaded, downloaded or attached to a mail. */
export interface NamedFile {
  name: string;
  /** Such as `application/pdf`. Of an upload, it is only what the sender claims. */
  type: string;
  content: Buffer;
}

export const UNKNOWN_TYPE = 'application/octet-stream';

/** Control characters, halves of a character, and the marks that can show "fdp.exe" as "exe.pdf". */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;
const MAX_NAME_CHARACTERS = 255;

/** A name without folders, and a type without parameters. Both are safe to store and to send. */
export function labelsOf({ name, type }: Pick<NamedFile, 'name' | 'type'>) {
  // From the end, so that a long name keeps its extension.
  const base = name.slice(-MAX_NAME_CHARACTERS).split(/[/\\]/).at(-1) ?? '';
  return {
    name: base.replace(UNPRINTABLE, '_').replace(/^\.*$/, 'file'),
    type: /^[\w.+-]{1,127}\/[\w.+-]{1,127}(?= *;|$)/.exec(type)?.[0].toLowerCase() ?? UNKNOWN_TYPE,
  };
}
