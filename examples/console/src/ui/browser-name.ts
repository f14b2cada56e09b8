// The first match counts, because Edge also claims to be Chrome, and Chrome to be Safari.
const BROWSERS = {
  Edge: /Edg(e|A|iOS)?\//,
  Opera: /OPR\//,
  'Samsung Internet': /SamsungBrowser\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  Linux: /Linux/,
};

/** Such as "Firefox on Windows". Any other program goes by the first word that it gave. */
export function browserName(userAgent: string | null) {
  if (!userAgent) return 'Unknown device';
  const find = (patterns: Record<string, RegExp>) =>
    Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0];
  const browser = find(BROWSERS) ?? userAgent.replace(/\s.*/, '').slice(0, 40);
  const system = find(SYSTEMS);
  return system ? `${browser} on ${system}` : browser;
}
