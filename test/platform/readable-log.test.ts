import { stripVTControlCharacters } from 'node:util';
import { createLogger } from '../../src/platform/runtime/logger.ts';
import { readableLog } from '../../src/platform/runtime/readable-log.ts';

/** The lines that the work logs, without their time and our own colours. */
function linesOf(work) {
  const printed = [];
  work(
    createLogger(
      { LOG_LEVEL: 'info' },
      readableLog((text) => printed.push(text)),
    ),
  );
  return printed.flatMap((text) =>
    stripVTControlCharacters(text)
      .replace(/^\[.*?\] /, '')
      .split('\n'),
  );
}

test('an entry is one short line', () => {
  const request = { method: 'POST', route: '/graphql', status: 200, ms: 4, client: 'shop' };
  expect(
    linesOf((logger) => {
      logger.child({ requestId: 'r1' }).info(request, 'request');
      logger.child({ requestId: 'r1' }).warn({ attempt: 2 }, 'it is slow');
    }),
  ).toEqual(['INFO: POST /graphql 200 4 ms shop', 'WARN: it is slow requestId="r1" attempt=2']);
});

test('an error comes with its stack and its cause', () => {
  const err = new TypeError('outer', { cause: 'inner' });
  const lines = linesOf((logger) => logger.error({ err }, 'it failed'));
  expect(lines.slice(0, 2)).toEqual(['ERROR: it failed', '    TypeError: outer']);
  expect(lines[2]).toMatch(/^ {6}at .*readable-log\.test/);
  expect(lines.at(-1)).toBe('    caused by Error: inner');
});

test("a user's text can neither steer the terminal nor fake a line", () => {
  const text = '\x1b[2J\x9b2J\r\u202e\u2028\n    at fake';
  const lines = linesOf((logger) => logger.error({ [text]: text, err: new Error(text) }, text));
  const shown = String.raw`\u001b[2J\u009b2J\u000d\u202e\u2028\n    at fake`;
  expect(lines[0]).toContain(`ERROR: ${shown} ${shown}=`);
  expect(lines[1]).toBe(`    Error: ${shown}`);
  expect(lines.join('')).toMatch(/^[ -~]*$/);
  expect(lines.slice(2).join('')).not.toContain('fake');
});
