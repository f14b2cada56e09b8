import 'reflect-metadata';
import { Arg, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import { Public, RequiresOrgScope } from '../../src/platform/auth/directives.ts';
import { createWidget } from '../../templates/widgets/widget.service.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';

@Resolver()
class FixtureResolver {
  @RequiresOrgScope()
  @Mutation(() => Boolean, { nullable: true })
  async writeThenThrow(@Ctx() ctx) {
    await createWidget(ctx, { name: 'lost' });
    throw new Error('after the write');
  }

  @RequiresOrgScope()
  @Mutation(() => Boolean, { nullable: true })
  async writeThenSwallow(@Ctx() ctx) {
    await createWidget(ctx, { name: 'lost' });
    return ctx.db.rows('SELECT 1 / 0').catch(() => true);
  }

  @RequiresOrgScope()
  @Mutation(() => [String])
  async widgetNames(@Ctx() ctx) {
    return (await ctx.db.rows('SELECT name FROM widgets')).map(({ name }) => name);
  }

  @RequiresOrgScope()
  @Mutation(() => Boolean)
  async dropAllRoles(@Ctx() ctx) {
    await ctx.db.rows('DELETE FROM member_roles');
    return true;
  }

  @RequiresOrgScope()
  @Query(() => Boolean, { nullable: true })
  writeInQuery(@Ctx() ctx) {
    return createWidget(ctx, { name: 'lost' });
  }

  @Public()
  @Query(() => Boolean, { nullable: true })
  fail(@Arg('message', () => String) message) {
    throw new Error(message);
  }
}

const app = useApp(withWidgets({ extraFeatures: [{ resolvers: [FixtureResolver] }] }));
const create = (name) => `${name}: createWidget(input: { name: "${name}" }) { name }`;
const errorLoggedFor = ({ requestId }) =>
  app.logs.find((line) => line.err && Object.values(line).includes(requestId)).err.message;

test.each(['writeThenThrow', 'writeThenSwallow'])(
  'a failure rolls back its own field and event, and no other: %s',
  async (field) => {
    const { id, owner } = await createOrganization(app);
    const { data, errors } = await owner.api.attempt(
      `mutation { ${create('a')} ${field} ${create('b')} }`,
    );
    expect(data).toEqual({ a: { name: 'a' }, [field]: null, b: { name: 'b' } });
    expect(errors).toMatchObject([{ path: [field] }]);

    const stored = await app.sql(
      `SELECT
         ARRAY(SELECT name FROM widgets WHERE organization_id = $1 ORDER BY name) AS names,
         count(*)::int AS events
       FROM audit_events WHERE organization_id = $1 AND action = 'widget.created'`,
      [id],
    );
    expect(stored).toEqual([{ names: ['a', 'b'], events: 2 }]);
  },
);

test('a later field sees the effects of an earlier one, on permissions too', async () => {
  const { owner } = await createOrganization(app);
  const { data, errors } = await owner.api.attempt(
    `mutation { ${create('a')} widgetNames dropAllRoles ${create('b')} }`,
  );
  expect(data).toMatchObject({ widgetNames: ['a'], b: null });
  expect(errors).toMatchObject([{ path: ['b'], extensions: { code: 'FORBIDDEN' } }]);
});

test('a query cannot write', async () => {
  const { owner } = await createOrganization(app);
  expect(errorLoggedFor(await owner.api.refusal('{ writeInQuery }'))).toContain('read-only');
});

test.each(['private detail', 'Argument "key" is private'])(
  'an unexpected error is masked, and logged under the request id: %s',
  async (message) => {
    const refusal = await app.api().refusal('query ($m: String!) { fail(message: $m) }', {
      m: message,
    });
    expect(refusal).toEqual({
      message: 'Internal server error.',
      code: 'INTERNAL_SERVER_ERROR',
      requestId: expect.any(String),
    });
    expect(errorLoggedFor(refusal)).toBe(message);
  },
);

test.each([
  ['query ($message: String!) { fail(message: $message) }', 5],
  ['query ($message: String = "") { fail(message: $message) }', null],
])('a variable that does not fit is bad input: %s', async (query, message) => {
  expect(await app.api().refusal(query, { message })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'message',
  });
});

test('text that the database cannot hold costs only its own field', async () => {
  const { owner } = await createOrganization(app);
  const { data, errors } = await owner.api.attempt(
    '{ organization { members(search: "\\u0000") { totalCount } widgets { totalCount } } }',
  );
  expect(data.organization).toEqual({ members: null, widgets: { totalCount: 0 } });
  expect(errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT', field: 'search' } }]);
});
