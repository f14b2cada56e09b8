// Firebase puts quotes around a name only if it has a comma, and escapes none that are in it.

/** A whole row as Firebase writes it. One that a spreadsheet has saved again is valid CSV already. */
const ROW = /^(?=(?:[^,]*,){26})(?:[^",]*,){2}(?:true|false),/;

const CELL = new RegExp(
  [
    // Valid CSV, in quotes that it needs: "Lovelace, Ada", or custom claims.
    /(?<valid>"[^",]*(?:,|"")(?:[^"]|"")*")/,
    // A comma and a quote: "Baker, "Bob"". An empty cell or a picture's URL is no part of a name.
    /"(?<quoted>[^,]*(?:,(?![a-z]+:)[^,]+?)+?)"/,
    // Any quote is the name's own: "Bob" Baker.
    /[^,]+/,
  ]
    .map(({ source }) => `${source}(?=,|$)`)
    .join('|'),
  'g',
);

function escapeCell(cell: string, valid?: string, quoted = cell): string {
  return valid ?? (cell.includes('"') ? `"${quoted.replaceAll('"', '""')}"` : cell);
}

export const escapeQuotes = (text: string) =>
  text.replace(/[^\n]+/g, (row) =>
    row.includes('"') && ROW.test(row) ? row.replace(CELL, escapeCell) : row,
  );
