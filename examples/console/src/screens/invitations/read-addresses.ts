// Libraries for mail headers make an address of anything, and here a wrong guess invites a stranger.

const ADDRESS = String.raw`(?:mailto:)?([^\s<>()[\]",;:@]+@[^\s<>()[\]",;:@]+)`;
const NAME = String.raw`(?:"(?:[^"\\]|\\.)*"|[^<>"@])*?`;

/** The ways to write one recipient. The first group of each is the address. */
const RECIPIENTS = [
  // Outlook gives the address as the name if it knows no other.
  String.raw`'?${ADDRESS}'?\s*<(?:mailto:)?\1>`,
  String.raw`["']${ADDRESS}["'](?!\s*<)`,
  String.raw`${ADDRESS}(?!\s*<)(?:\s+\([^()@]*\))?`,
  String.raw`${NAME}[<([]\s*${ADDRESS}\s*[>)\]]`,
].map((form) => new RegExp(String.raw`^${form}(?:\s+|$)`, 'i'));

/** Nothing, unless the entry is recipients from its start to its end. */
function addressesOf(entry: string): string[] | undefined {
  const addresses = [];
  for (let rest = entry; rest;) {
    const [whole, address] = RECIPIENTS.map((form) => form.exec(rest)).find(Boolean) ?? [];
    if (!whole || !address) return undefined;
    addresses.push(address.toLowerCase());
    rest = rest.slice(whole.length);
  }
  return addresses;
}

/** Up to a comma or semicolon that is outside quotes and brackets. */
const PIECE = /(?:"(?:[^"\\]|\\.)*"|<[^<>]*>|\([^()]*\)|[^,;])+[,;]?/g;

/** Whether the comma between these two is inside one entry. */
function belongTogether(before: string, after: string) {
  if (!before.endsWith(',') || before.includes('@')) return false;
  // `Doe, Jane <jane@acme.test>`, but not `bob.acme.test, Jane <jane@acme.test>`.
  if (/^[^"@]*[^\s"@]\s*[<([][^<([]*@/.test(after)) return !/\w\.\w\w/.test(before);
  // `john,smith@acme.test` may have been meant with a dot.
  return /^\s*\S+$/.test(before) && /^[^\s"<]+@/.test(after);
}

function entriesIn(cell: string): string[] {
  const entries: string[] = [];
  for (const piece of (cell.match(PIECE) ?? []).toReversed()) {
    const next = entries[0];
    if (next && belongTogether(piece, next)) entries[0] = piece + next;
    else entries.unshift(piece);
  }
  return entries.map((entry) => entry.replace(/[,;]$/, '').trim()).filter(Boolean);
}

/** In a spreadsheet's row, the cells beside an address hold names and the like. */
function cellsIn(line: string): string[] {
  const cells = line.split('\t').filter((cell) => cell.includes('@'));
  return cells.length > 0 ? cells : [line];
}

/** Reads a list that was typed, or pasted from a mail program or a spreadsheet. */
export function readAddresses(text: string) {
  const entries = text
    .replace(/\p{Bidi_Control}|^(to|b?cc):/gimu, '')
    .split(/[\r\n]/)
    .flatMap(cellsIn)
    .flatMap(entriesIn);
  return {
    emails: [...new Set(entries.flatMap((entry) => addressesOf(entry) ?? []))],
    unclear: entries.filter((entry) => !addressesOf(entry)),
  };
}
