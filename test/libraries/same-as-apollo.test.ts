import 'reflect-metadata';
import { inspect } from 'node:util';
import { ApolloServer } from '@apollo/server';
import fc from 'fast-check';
import { GraphQLError } from 'graphql';
import {
  Arg,
  buildSchemaSync,
  Ctx,
  Field,
  Int,
  ObjectType,
  Query,
  Resolver,
  UseMiddleware,
} from 'type-graphql';
import { Public } from '../../src/platform/auth/directives.ts';
import { openDataSource } from '../../src/platform/db/database.ts';
import { persisted, postJson } from '../clients/support.ts';
import { socket } from '../production/transports.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { COLUMNS, CREATE_SAMPLES, FixtureSample, sampleValues } from './column-types.ts';

// One feature, served by us and by the three libraries alone. Generated queries must not be able to tell.

const refuse = () => {
  throw new GraphQLError('Refused.', { extensions: { code: 'FIXTURE' } });
};
const samplesFrom = async (db, take) =>
  (await db.find(FixtureSample, { order: { key: 'ASC' }, take })).map(
    (row) => new FixtureNode(row),
  );

@ObjectType()
class FixtureNode {
  constructor(row = {}) {
    // As text that tells types apart, so that no scalar can hide a difference.
    for (const name of Object.keys(COLUMNS)) this[name] = inspect(row[name], { depth: null });
    Object.assign(this, { key: row.key, masked: 'secret', promised: Promise.resolve('later') });
  }

  @Field(() => Int, { name: 'renamed' }) key;
  @Field(() => String) promised;
  @UseMiddleware(async (_data, next) => (await next()).replaceAll(/./g, '*'))
  @Field(() => String)
  masked;

  @Field(() => String, { nullable: true }) get refused() {
    return refuse();
  }

  @Field(() => String) get required() {
    return this.key === 1 ? refuse() : 'present';
  }

  @Field(() => [FixtureNode], { nullable: 'itemsAndList' })
  samples(@Ctx() { db }, @Arg('take', () => Int, { defaultValue: 1 }) take) {
    return samplesFrom(db, take);
  }
}
for (const name of Object.keys(COLUMNS)) Field(() => String)(FixtureNode.prototype, name);

@Resolver()
class FixtureResolver {
  @Public()
  @Query(() => [FixtureNode], { nullable: 'items' })
  samples(@Ctx() { db }) {
    return samplesFrom(db, 3);
  }
}

const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase(CREATE_SAMPLES), WORKER: 'off' },
  extraFeatures: [{ entities: [FixtureSample], resolvers: [FixtureResolver] }],
}));
let dataSource, plain, token;
beforeAll(async () => {
  const setup = { entities: [FixtureSample], logger: app.platform.logger };
  dataSource = await openDataSource(app.config.DATABASE_URL, setup);
  const schema = buildSchemaSync({ resolvers: [FixtureResolver] });
  plain = new ApolloServer({ schema, includeStacktraceInErrorResponses: false });
  ({ token } = await machine(app, JOB, { organization_id: ORG_1 }));
});
afterAll(() => Promise.all([plain?.stop(), dataSource?.destroy()]));

const mostly = (usual, rare) =>
  fc.oneof({ weight: 12, arbitrary: usual }, { weight: 1, arbitrary: rare });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));

const condition = fc.constantFrom('', '', '@include(if: $a)', '@skip(if: $b)', '@skip(if: $a)');
const leaf = fc.oneof(
  fc.constantFrom(...Object.keys(COLUMNS)),
  fc.constantFrom('renamed', 'promised', 'masked', 'refused', 'required', 'x: text', '__typename'),
);

function selections(depth, spreads) {
  const kinds = [
    joined(leaf, condition),
    ...spreads.map((name) => joined(fc.constant(`...${name}`), condition)),
  ];
  if (depth > 0) {
    const opening = fc.constantFrom('...', '... on FixtureNode', 'samples', 'y: samples(take: $n)');
    kinds.push(joined(opening, condition, selections(depth - 1, spreads)));
  }
  return fc
    .array(fc.oneof(...kinds), { minLength: 1, maxLength: 3 })
    .map((all) => `{ ${all.join(' ')} }`);
}

/** Uses every variable and fragment once, so that most documents are valid. */
const operation = fc.record({
  query: fc
    .tuple(
      selections(2, ['F', 'G']),
      selections(1, ['G']),
      selections(0, []),
      mostly(fc.constant(''), fc.constantFrom('unknown', '{')),
    )
    .map(
      ([root, f, g, flaw]) => `query ($a: Boolean!, $b: Boolean! = false, $n: Int = 2) {
        samples ${root}
        samples @include(if: $a) { ...F @skip(if: $b) ...G y: samples(take: $n) { renamed } ${flaw} }
      }
      fragment F on FixtureNode ${f}
      fragment G on FixtureNode ${g}`,
    ),
  variables: fc.record(
    {
      a: mostly(fc.boolean(), fc.constantFrom(null, 'yes')),
      b: fc.boolean(),
      n: fc.integer({ min: 1, max: 2 }),
    },
    { requiredKeys: ['a'] },
  ),
});

const post = async (body) => (await postJson(app, body, token)).body;

const WAYS = {
  POST: post,
  'a batch': async (operation) => (await post([{ query: '{ __typename }' }, operation]))[1],
  'a hash': async ({ query, variables }) => {
    const first = await post({ query, variables, extensions: persisted(query) });
    // Apollo does not store a query that is invalid.
    const isStored = !first.errors?.[0].extensions.code.startsWith('GRAPHQL_');
    return isStored ? post({ variables, extensions: persisted(query) }) : first;
  },
  'a socket': (operation) => socket(app, operation, token),
};

/** Errors come in the order that they happen. We add `field` to those about variables. */
const comparable = ({ data, errors = [] }) => ({
  data: JSON.stringify(data),
  errors: errors
    .map(({ message, locations, path, extensions }) =>
      JSON.stringify([path, message, locations, extensions.code]),
    )
    .toSorted(),
});

test.each(Object.keys(WAYS))('by %s, data and errors are those of the plain libraries', (way) =>
  fc.assert(
    fc.asyncProperty(operation, sampleValues, fc.nat(2), async (operation, values, key) => {
      // Some values are unfit on purpose. The row then stays as it was.
      await dataSource.manager
        .save(FixtureSample, { organizationId: ORG_1, key, ...values })
        .catch(() => {});
      const { body } = await dataSource.transaction((db) =>
        plain.executeOperation(operation, { contextValue: { db } }),
      );
      expect(comparable(await WAYS[way](operation))).toEqual(comparable(body.singleResult));
    }),
    { seed: 1, numRuns: 100 },
  ),
);
