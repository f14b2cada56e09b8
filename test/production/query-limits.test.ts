import { getIntrospectionQuery } from 'graphql';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { get, post, socket } from './transports.ts';

const app = useApp();
let token;
beforeAll(async () => ({ token } = (await createOrganization(app)).owner.api));

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(' ');
const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

const aliases = (count) => `{ ${times(count, (i) => `a${i}: __typename`)} }`;
const repeats = (count) => `{ ${times(count, () => '__typename')} }`;
const introspectionLevels = (count) =>
  `{ __type(name: "Query") { ${nested(count - 2, 'ofType {', 'name', '}')} } }`;
const fragmentChain = (count) =>
  `{ ...F0 } ${times(count, (i) => `fragment F${i} on Query { ${i + 1 < count ? `...F${i + 1}` : '__typename'} }`)}`;
const doubling = (field) =>
  `{ ...F0 } ${times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)} ${field}`;
/** In a list within a list, these cost 1 together. */
const TWENTY_FIELDS = times(20, (i) => `a${i}: id`);
const pages = (size, variables = '') => `query ${variables} {
  organizations(first: ${size}) { nodes { members(first: ${size}) { nodes { ${TWENTY_FIELDS} } } } }
}`;

const tooComplex = (reason) => [
  expect.objectContaining({
    message: expect.stringContaining(reason),
    extensions: { code: 'QUERY_TOO_COMPLEX' },
  }),
];

const EVERY_OPTION = {
  specifiedByUrl: true,
  directiveIsRepeatable: true,
  schemaDescription: true,
  inputValueDeprecation: true,
  oneOf: true,
};

const DASHBOARD = `{
  viewer { id name email }
  organization {
    name slug viewerPermissions
    roles { id name permissions apiPermissions { name } }
    members(first: 100) {
      totalCount pageInfo { hasNextPage endCursor }
      edges { cursor node { id createdAt user { id name email } roles { id name permissions } } }
    }
    machineClients(first: 100) { totalCount nodes { id name isShared roles { name } } }
    invitations(first: 100) { nodes { id email status roles { name } } }
    auditLog(first: 100) { nodes { id action targetId changes } }
  }
  organizations { nodes { id name slug members { nodes { id createdAt } } } }
}`;

describe.each([
  ['POST', post],
  ['GET', get],
  ['a socket', socket],
])('over %s', (_name, transport) => {
  const errorsOf = async (query, variables = {}) =>
    (await transport(app, { query, variables }, token)).errors;

  test.each([
    [30, 'aliases', aliases],
    [50, 'repeats', repeats],
    [100, 'fragments', fragmentChain],
  ])('%i %s pass, and one more does not', async (most, what, build) => {
    expect(await errorsOf(build(most))).toBeUndefined();
    expect(await errorsOf(build(most + 1))).toEqual(tooComplex(`more than ${most} ${what}`));
  });

  test('introspection may be 24 levels deep', async () => {
    expect(await errorsOf(introspectionLevels(24))).toBeUndefined();
    expect(await errorsOf(introspectionLevels(25))).toEqual(tooComplex('levels deep'));
  });

  test('the lists of introspection count towards the cost', async () => {
    const schemas = (count) =>
      `{ ${times(count, (i) => `a${i}: __schema { types { ...FullType } }`)} }` +
      getIntrospectionQuery().replace(/^.*?(?=fragment FullType)/s, '');
    expect(await errorsOf(schemas(1))).toBeUndefined();
    expect(await errorsOf(schemas(2))).toEqual(tooComplex('costs'));
  });

  test('12 levels go on to validation, and 13 do not', async () => {
    const [{ extensions }] = await errorsOf(nested(12, '{ a', '', '}'));
    expect(extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await errorsOf(nested(13, '{ a', '', '}'))).toEqual(tooComplex('12 levels deep'));
  });

  test.each([
    ['too many tokens', `{ a(b: [${'1 '.repeat(3000)}]) }`, '3000 tokens'],
    ['doubling fragments', doubling(''), '2000 selections'],
    ['doubling fields', doubling('fragment F40 on Query { __typename }'), '50 repeats'],
    ['a fragment that spreads itself', '{ ...A } fragment A on Query { ...A }', '2000 selections'],
    ['a cycle through a field', '{ ...A } fragment A on Query { viewer { ...A } }', 'levels deep'],
    ['an unused cycle', '{ __typename } fragment A on Query { ...A }', '2000 selections'],
  ])('a query with %s is refused', async (_what, query, reason) => {
    expect(await errorsOf(query)).toEqual(tooComplex(reason));
  });

  test('a deep literal is refused as invalid', async () => {
    const errors = await errorsOf(
      `{ organizations(after: ${nested(1400, '[', '1', ']')}) { totalCount } }`,
    );
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(['GRAPHQL_VALIDATION_FAILED']);
  });

  test.each([
    ['a literal', (size) => [pages(size)]],
    ['a variable', (size) => [pages('$size', '($size: Int)'), { size }]],
    ["a variable's default", (size) => [pages('$size', `($size: Int = ${size})`)]],
  ])('a page size in %s counts towards the cost', async (_where, build) => {
    expect(await errorsOf(...build(50))).toBeUndefined();
    expect(await errorsOf(...build(100))).toEqual(tooComplex('the most is 10000'));
  });

  test('a page without a size costs what the default size does', async () => {
    const list = (i) =>
      `a${i}: organizations { nodes { members { nodes { __typename id createdAt user { id name email } } } } }`;
    expect(await errorsOf(`{ ${times(20, list)} }`)).toBeUndefined();
    expect(await errorsOf(`{ ${times(30, list)} }`)).toEqual(tooComplex('costs'));
  });

  test.each([
    ['the usual introspection query', getIntrospectionQuery(EVERY_OPTION)],
    ['a dashboard with full pages', DASHBOARD],
  ])('%s passes', async (_what, query) => {
    expect(await errorsOf(query)).toBeUndefined();
  });
});

test('a broken percent-escape does not take a GET past the limits', async () => {
  const query = encodeURIComponent(`${aliases(31)} #`);
  const { errors } = await (await fetch(`${app.url}/graphql?query=${query}%ff`)).json();
  expect(errors).toEqual(tooComplex('30 aliases'));
});

describe('a message over 256 KiB', () => {
  const ofSize = (kib) => ({ query: '{ __typename }', variables: { a: 'x'.repeat(kib * 1024) } });

  test('is refused with 413', async () => {
    expect((await post(app, ofSize(255))).status).toBe(200);
    expect(await post(app, ofSize(256))).toMatchObject({
      status: 413,
      errors: tooComplex('large'),
    });
  });

  test('closes a socket', async () => {
    expect((await socket(app, ofSize(255))).errors).toBeUndefined();
    await expect(socket(app, ofSize(256))).rejects.toMatchObject({ code: 1009 });
  });
});
