// The worst that the limits admit, as far as we know it. Each has the answer that it must get.

const times = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(' ');
const NEWLINES = '\n'.repeat(120_000);
const manyKeys = Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [`f${n}`, 1]));
const everyRole = (selection) =>
  `{ organization { members(first: 100) { nodes { roles { ${selection} } } } } }`;

export const WITHOUT_TOKEN = {
  '120,000 newlines, then 500 unknown fields': {
    query: `${NEWLINES}{ ${times(500, (n) => `f${n}`)} }`,
    gets: 'GRAPHQL_VALIDATION_FAILED',
  },
  '120,000 newlines, then fields that conflict': {
    query: `${NEWLINES}{ ${times(24, (n) => `viewer { ${times(30, (m) => `a${m}: ${n % 2 ? 'id' : 'name'}`)} }`)} }`,
    gets: 'GRAPHQL_VALIDATION_FAILED',
  },
  'One field 50 times, with a long argument': {
    query: `{ ${times(50, () => `organizations(after: [${'1 '.repeat(48)}]) { totalCount }`)} }`,
    gets: 'GRAPHQL_VALIDATION_FAILED',
  },
  'The same without an error in it': {
    query: `mutation { ${times(50, () => `createRole(input: { name: "a", permissions: [${'"a" '.repeat(40)}] }) { id }`)} }`,
    gets: 'UNAUTHENTICATED',
  },
  '50 unknown fields in a variable of 250 KB': {
    query: 'mutation ($input: CreateRoleInput!) { createRole(input: $input) { id } }',
    variables: { input: manyKeys },
    gets: 'BAD_USER_INPUT',
  },
  'A new query of 250 KB each time': {
    query: (n) => `{ __typename } ${`#${'x'.repeat(80)}\n`.repeat(2_999)} # ${n}`,
    gets: 'data',
  },
  'Introspection at the cost limit': {
    query: `{ __schema { types { fields { type { ofType { fields { ${times(30, (n) => `${'a'.repeat(60)}${n}: description`)} } } fields { ${times(1, () => 'name description')} } } } } } }`,
    gets: 'data',
  },
};

/** Each of 100 sockets introduces itself, and then sends its next message once it has an answer. */
export const OVER_SOCKETS = {
  '100 sockets, pings of 250 KB': {
    init: {},
    message: { type: 'ping', payload: manyKeys },
    gets: 'pong',
  },
  '100 sockets with 20,000 parameters, small queries': {
    init: manyKeys,
    message: { type: 'subscribe', id: '1', payload: { query: '{ __typename }' } },
    gets: 'complete',
  },
};

export const WITH_TOKEN = {
  '100 members with 100 roles, 24 MB': {
    query: everyRole(`description ${times(8, (n) => `a${n}: id`)}`),
    gets: 'data',
  },
  'Their descriptions, aliased 25 times': {
    query: everyRole(times(25, (n) => `a${n}: description`)),
    gets: 'QUERY_TOO_COMPLEX',
  },
  '330,000 small values': {
    query: everyRole(`${times(30, (n) => `a${n}: id`)} id name isTemplate`),
    gets: 'data',
  },
  '120,000 newlines, then 1,000 refused fields': {
    query: `${NEWLINES}{ organizations(first: 100) { nodes { ${times(10, (n) => `a${n}: billingEmail`)} } } }`,
    token: 'account',
    gets: 'FORBIDDEN',
  },
};
