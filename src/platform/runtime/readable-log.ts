import { createRequire } from 'node:module';
import type { DestinationStream } from 'pino';
import type { prettyFactory as PrettyFactory } from 'pino-pretty';

type Fields = Record<string, unknown>;

/** Controls, line separators, and the marks that turn text around. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Text from a user can neither steer the terminal nor begin a line. */
const harmless = (text: string) =>
  text.replace(UNSAFE, (it) =>
    it === '\n' ? '\\n' : `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const textOf = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));

/** Prints each entry as one line for a person to read, with an error's stack below it. */
export function readableLog(print: (text: string) => void = console.log): DestinationStream {
  const { prettyFactory } = createRequire(import.meta.url)('pino-pretty') as {
    prettyFactory: typeof PrettyFactory;
  };
  const pretty = prettyFactory({ translateTime: 'SYS:HH:MM:ss' });
  return {
    write(json) {
      const { time, level, err, ...fields } = JSON.parse(json) as Fields;
      const line = pretty({ time, level, msg: harmless(summaryOf(fields)) }).trimEnd();
      print([line, ...errorLines(err).map((it) => `    ${harmless(it)}`)].join('\n'));
    },
  };
}

function summaryOf({ msg = '', ...fields }: Fields): string {
  const { method, route, status, ms, client, traceId } = fields;
  const words =
    msg === 'request'
      ? [method, route, status, `${textOf(ms)} ms`, client, traceId]
      : [
          msg,
          ...Object.entries(fields)
            .filter(([name]) => name !== 'pid' && name !== 'hostname')
            .map(([name, value]) => `${name}=${JSON.stringify(value)}`),
        ];
  return words.filter(Boolean).map(textOf).join(' ');
}

function errorLines(error: unknown, prefix = ''): string[] {
  if (!error) return [];
  const { type = 'Error', message, code, stack = '', cause } = error as Fields;
  // The stack begins with the message, whose lines could pass for frames.
  const frames =
    textOf(stack)
      .replace(textOf(message), '')
      .match(/(?<=\n +)at .*/g) ?? [];
  return [
    `${prefix}${textOf(type)}: ${textOf(message)}${code ? ` (${textOf(code)})` : ''}`,
    ...frames.map((frame) => `  ${frame}`),
    ...errorLines(cause, 'caused by '),
  ];
}
