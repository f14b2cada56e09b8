import 'reflect-metadata';
import { GraphQLError } from 'graphql';
import { Ctx, Query, Resolver } from 'type-graphql';
import { Public } from '../../src/platform/auth/directives.ts';
import { codeOf, postJson } from '../clients/support.ts';
import { post, socket } from '../production/transports.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { postAsClient, WEB } from '../support/oauth.ts';
import { useSockets } from '../support/socket.ts';
import { createWidget, withWidgets } from '../support/widgets.ts';
import { busyConnections, causeOf } from './support.ts';

const upstreamError = () =>
  Object.assign(new Error('private detail'), { extensions: { code: 'THEIRS' } });

@Resolver()
class FixtureResolver {
  @Public()
  @Query(() => String, { nullable: true })
  fromPlugin(@Ctx() ctx) {
    return ctx.note;
  }

  @Public()
  @Query(() => String, { nullable: true })
  teapot() {
    const http = { status: 418, headers: new Map([['x-brew', 'tea']]) };
    throw new GraphQLError('No coffee.', { extensions: { code: 'TEAPOT', cups: 2, http } });
  }

  @Public()
  @Query(() => String, { nullable: true })
  uncoded() {
    throw new GraphQLError('private detail');
  }

  @Public()
  @Query(() => String, { nullable: true })
  circular() {
    const error = new Error('private detail');
    throw Object.assign(error, { cause: error });
  }

  @Public()
  @Query(() => String, { nullable: true })
  upstream() {
    throw upstreamError();
  }
}

let seen = [];
beforeEach(() => void (seen = []));

const plugin = {
  async requestDidStart({ contextValue, request, requestIsBatched }) {
    if (requestIsBatched) seen.push('batched');
    contextValue.note = 'set by a plugin';
    const hook = (name) => async () => {
      seen.push(name);
      if (request.variables?.failIn === name) throw new Error(`a fault in ${name}`);
    };
    return {
      async didResolveOperation({ operationName }) {
        if (operationName === 'Upstream') throw upstreamError();
        if (operationName !== 'Unlisted') return;
        throw new GraphQLError('Not on the list.', {
          extensions: { code: 'UNLISTED', http: { status: 403 } },
        });
      },
      async responseForOperation({ operationName }) {
        if (operationName !== 'Cached') return null;
        const body = { kind: 'single', singleResult: { data: { __typename: 'cached' } } };
        return { body, http: { headers: new Map() } };
      },
      async executionDidStart() {
        if (request.variables?.look) {
          seen.push(await contextValue.db.rows('SELECT id FROM organizations'));
        }
        await hook('executionDidStart')();
        return {
          willResolveField:
            ({ info }) =>
            (error) =>
              seen.push(`${info.parentType}.${info.fieldName}${error ? ' failed' : ''}`),
          executionDidEnd: hook('executionDidEnd'),
        };
      },
      async didEncounterErrors({ errors }) {
        seen.push(...errors.map(({ message }) => `error: ${message}`));
      },
      async willSendResponse({ response }) {
        await hook('willSendResponse')();
        response.body.singleResult.extensions = { traced: true };
      },
    };
  },
};

const app = useApp(
  withWidgets({
    env: { WORKER: 'off' },
    extraFeatures: [{ resolvers: [FixtureResolver], apolloPlugins: [plugin] }],
  }),
);
const { follow } = useSockets();
let organization, api;
beforeAll(async () => {
  organization = await createOrganization(app);
  ({ api } = organization.owner);
});

const around = (...fields) => [
  'executionDidStart',
  ...fields,
  'executionDidEnd',
  'willSendResponse',
];

test('a query has the same right answer, however often it runs', async () => {
  const query = `query ($a: Boolean!) { organization { id ...F @include(if: $a) ...F } }
    fragment F on Organization { slug }`;
  const { id, slug } = organization;
  for (let run = 0; run < 120; run += 1) {
    expect(await api.request(query, { a: false })).toEqual({ organization: { id, slug } });
  }
});

describe.each([
  ['HTTP', post],
  ['a socket', socket],
])('over %s, a plugin', (_name, transport) => {
  const send = (query, variables = {}) => transport(app, { query, variables }, api.token);

  test('sees each field of a query, and can add to the answer', async () => {
    expect(await send('{ organization { slug } }')).toMatchObject({
      data: { organization: { slug: organization.slug } },
      extensions: { traced: true },
    });
    expect(seen).toEqual(around('Query.organization', 'Organization.slug'));
  });

  test('sees each field of a mutation', async () => {
    await send('mutation { createWidget(input: { name: "Plan" }) { name } }');
    expect(seen).toEqual(around('Mutation.createWidget', 'Widget.name'));
  });

  test('shares its context with the resolvers, and has the database as the tenant', async () => {
    const { data } = await send('{ fromPlugin }', { look: true });
    expect(data).toEqual({ fromPlugin: 'set by a plugin' });
    expect(seen[0]).toEqual([{ id: organization.id }]);
  });

  test.each(['uncoded', 'upstream', 'circular'])(
    'sees an error that is masked: %s',
    async (field) => {
      const { errors } = await send(`{ ${field} }`);
      expect(seen).toEqual(around(`Query.${field} failed`, 'error: private detail'));
      expect(errors).toMatchObject([
        { message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } },
      ]);
      expect(causeOf(app, errors[0].extensions)).toBe('private detail');
    },
  );

  test("that throws another API's error is masked", async () => {
    const { errors } = await send('query Upstream { fromPlugin }');
    expect(errors).toMatchObject([{ message: 'Internal server error.' }]);
  });

  test('can refuse an operation', async () => {
    const { data, errors } = await send('query Unlisted { fromPlugin }');
    expect(data).toBeUndefined();
    expect(errors).toEqual([{ message: 'Not on the list.', extensions: { code: 'UNLISTED' } }]);
  });

  test.each(['executionDidStart', 'executionDidEnd', 'willSendResponse'])(
    'that throws in %s is masked, and keeps no connection',
    async (failIn) => {
      const { errors } = await send('{ organization { id } }', { failIn });
      expect(errors).toMatchObject([{ message: 'Internal server error.' }]);
      expect(causeOf(app, errors[0].extensions)).toBe(`a fault in ${failIn}`);
      await eventually(() => expect(busyConnections(app)).toBe(0), { timeoutMs: 5_000 });
    },
  );
});

test('a plugin that throws in a batch fails that operation alone', async () => {
  const query = 'mutation { createWidget(input: { name: "Plan" }) { name } }';
  const failing = { query, variables: { failIn: 'executionDidStart' } };
  const { status, body } = await postJson(app, [{ query }, failing, { query }], api.token);
  expect([status, ...body.map(codeOf)]).toEqual([200, 'OK', 'INTERNAL_SERVER_ERROR', 'OK']);
  expect(seen.filter((entry) => entry === 'batched')).toHaveLength(3);
});

test('a plugin sees each event of a subscription', async () => {
  const subscription = await follow(app, api);
  await subscription.until(await createWidget(api));
  expect(seen).toEqual(
    expect.arrayContaining(['Subscription.organizationEvents', 'AuditEvent.action']),
  );
});

test('a plugin that answers by itself comes after the live check', async () => {
  const { owner } = await createOrganization(app);
  const query = 'query Cached { __typename }';
  expect(await owner.api.request(query)).toEqual({ __typename: 'cached' });
  await postAsClient(app, '/token/revocation', WEB, { token: owner.session.refreshToken });
  expect(await owner.api.refusal(query)).toMatchObject({ code: 'UNAUTHENTICATED' });
});

test('a GraphQLError with a code reaches the caller, with its status and headers', async () => {
  const { status, headers, errors } = await api.attempt('{ teapot }');
  expect([status, headers.get('x-brew')]).toEqual([418, 'tea']);
  expect(errors).toMatchObject([{ message: 'No coffee.', path: ['teapot'] }]);
  expect(errors[0].extensions).toEqual({ code: 'TEAPOT', cups: 2 });
  expect((await api.attempt('query Unlisted { fromPlugin }')).status).toBe(403);
});

test('a subscription over HTTP is told to use a socket', async () => {
  expect(await api.attempt('subscription { organizationEvents { id } }')).toMatchObject({
    status: 400,
    errors: [{ message: 'Subscribe over a WebSocket.', extensions: { code: 'BAD_REQUEST' } }],
  });
});
