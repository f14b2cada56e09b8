import { parse } from 'dotenv';
import type { Environment } from './settings.ts';

/** Puts the text of a .env under the environment, and warns of each value that a `#` cut short. */
export function parseEnvFile(text: string, over: Environment) {
  const values = parse(text);
  // Read again with NUL for each # that follows no space, a value that was cut goes on.
  const uncut = parse(text.replace(/(?<=\S)#/g, '\0'));
  const warnings = Object.entries(values)
    .filter(([name, value]) => over[name] === undefined && uncut[name]?.startsWith(`${value}\0`))
    .map(([name]) => `Warning: ${name} in .env is used only up to its #. ${adviceFor(name)}`);
  return { environment: { ...values, ...over }, values, warnings };
}

function adviceFor(name: string): string {
  if (name.startsWith('APP_SECRET')) {
    return 'If it has been in use, stored keys depend on the shorter value, so keep it: delete the # and what follows. Otherwise put the value in quotes.';
  }
  const advice = 'Put the value in quotes, or a space before a comment.';
  return name.endsWith('_URL') ? `${advice} In a password, percent-encode the # as %23.` : advice;
}
