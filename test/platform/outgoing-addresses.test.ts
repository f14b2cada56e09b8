import { promisify } from 'node:util';
import {
  guardedLookup,
  isAllowedAddress,
  urlProblem,
} from '../../src/platform/http/address-policy.ts';
import { post } from '../../src/platform/http/post.ts';
import { useReceivers } from '../support/receiver.ts';

// Addresses are only judged here, as text. The one server in reach is the test's own receiver.

const startReceiver = useReceivers();

const NOT_PUBLIC = 'must be a public HTTPS address';

const resolvingTo =
  (...addresses) =>
  (_name, _options, done) =>
    done(
      null,
      addresses.map((address) => ({ address, family: 4 })),
    );

test.each(['8.8.8.8', '2606:4700::1'])('%s is allowed, over HTTPS only', (address) => {
  expect(isAllowedAddress(address, 'https:', false)).toBe(true);
  expect(isAllowedAddress(address, 'http:', true)).toBe(false);
});

test.each([
  ...['0.0.0.0', '10.0.0.1', '100.64.0.1', '169.254.0.1', '172.16.0.1', '192.168.0.1', '224.0.0.1'],
  ...['::', 'fc00::1', 'fe80::1', '::ffff:10.0.0.1', '64:ff9b::a00:1', '2002:a00:1::', '4000::1'],
])('%s is refused, even in development', (address) => {
  expect(isAllowedAddress(address, 'https:', true)).toBe(false);
});

test.each(['127.0.0.1', '[::1]', '[::ffff:127.0.0.1]', '2130706433', 'localhost', 'a.localhost.'])(
  'the host %s needs the development setting',
  (host) => {
    expect(urlProblem(`https://${host}/`, false)).toBe(NOT_PUBLIC);
    expect(urlProblem(`http://${host}/`, true)).toBeUndefined();
  },
);

test.each([
  ['https://example.com/hook', undefined],
  ['http://example.com/hook', NOT_PUBLIC],
  ['ftp://example.com/hook', NOT_PUBLIC],
  ['example.com', NOT_PUBLIC],
  ['https://name:password@example.com/', 'must not contain credentials'],
])('the problem with %s is: %s', (url, problem) => {
  expect(urlProblem(url, true)).toBe(problem);
});

test('a name is allowed only if all of its addresses are', async () => {
  const lookUp = (...addresses) =>
    promisify(guardedLookup('https:', false, resolvingTo(...addresses)))('hooks.test', {});
  expect(await lookUp('8.8.8.8')).toBe('8.8.8.8');
  await expect(lookUp('8.8.8.8', '10.0.0.1')).rejects.toThrow('not resolve to a public address');
});

test('each attempt judges the address that it would connect to', async () => {
  const receiver = await startReceiver();
  const attempt = (url, allowLoopback) =>
    post({ url, headers: {}, body: '{}' }, { allowLoopback, resolve: resolvingTo('127.0.0.1') });

  expect(await attempt(`https://hooks.test:${receiver.port}/`, false)).toMatchObject({
    error: 'hooks.test does not resolve to a public address',
  });
  expect(await attempt(receiver.url, false)).toMatchObject({ error: `the URL ${NOT_PUBLIC}` });
  expect(receiver.requests).toEqual([]);
  expect(await attempt(`http://localhost:${receiver.port}/`, true)).toMatchObject({ error: null });
});
