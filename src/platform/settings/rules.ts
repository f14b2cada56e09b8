import { z } from 'zod';
import { isOff, isOn } from './spellings.ts';
import { cutsPassword, ENCODE_PASSWORD } from './urls.ts';

// Building blocks for settings. Each message completes "<NAME> …", and never repeats the value.

export function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export function url(...protocols: string[]) {
  const starts = protocols.map((name) => `${name}//`).join(' or ');
  return z
    .string()
    .refine((value) => protocols.some((name) => value.toLowerCase().startsWith(name)), {
      error: `must be a URL that starts with ${starts}`,
      abort: true,
    })
    .refine((value) => URL.canParse(value) && !cutsPassword(value), {
      error: `is not a valid URL: check its host and port, and ${ENCODE_PASSWORD}`,
      abort: true,
    });
}

export function toggle(fallback: 'on' | 'off') {
  return z
    .string()
    .refine((value) => isOn(value) || isOff(value), 'must be "on" or "off"')
    .default(fallback)
    .transform((value) => isOn(value));
}

/** Takes any letter case, and gives the choice as it is written here. */
export function oneOf<const Choice extends string>(...choices: Choice[]) {
  return z
    .string()
    .transform((value): unknown =>
      choices.find((choice) => choice.toLowerCase() === value.toLowerCase()),
    )
    .pipe(z.enum(choices, `must be one of ${choices.join(', ')}`));
}

export const secret = z
  .string()
  .min(32, 'must be at least 32 characters (try `openssl rand -hex 32`)');
