import 'reflect-metadata';
import { Field, ObjectType, Query, Resolver, UseMiddleware } from 'type-graphql';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { Public } from '../../src/platform/auth/directives.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';

const mask = async (_data, next) => `${(await next()).slice(0, 2)}…`;

// What a fork gets by writing the decorator above the field.
UseMiddleware(mask)(Organization.prototype, 'slug');

@ObjectType()
class FixtureCard {
  @Field(() => String) plain = 'plain';
  @Field(() => String) promised = Promise.resolve('promised');
  @Field(() => String, { name: 'renamed' }) property = 'property';

  @Field(() => String) computed = function (_args, _ctx, info) {
    return Promise.resolve(`${info.fieldName} from ${this.plain}`);
  };

  @UseMiddleware(mask)
  @Field(() => String)
  number = '4242424242424242';
}

@Resolver()
class FixtureResolver {
  @Public()
  @Query(() => FixtureCard)
  fixtureCard() {
    return new FixtureCard();
  }
}

const visited = [];
const record = ({ info, context }, next) => {
  visited.push(`${info.fieldName} for ${context.actor?.id}`);
  return next();
};

describe.each([
  ['without a global middleware', []],
  ['with a global middleware', [record]],
])('%s', (_name, middlewares) => {
  const app = useApp({ extraFeatures: [{ resolvers: [FixtureResolver], middlewares }] });

  test("a middleware on an entity's field runs", async () => {
    const { owner } = await createOrganization(app);
    expect(await owner.api.request('{ organization { slug } }')).toEqual({
      organization: { slug: 'or…' },
    });
  });

  test('a value may be a promise or a function, and a field may have another name', async () => {
    const { owner } = await createOrganization(app);
    for (let run = 0; run < 60; run += 1) {
      const data = await owner.api.request('{ fixtureCard { promised computed renamed number } }');
      expect(data.fixtureCard).toEqual({
        promised: 'promised',
        computed: 'computed from plain',
        renamed: 'property',
        number: '42…',
      });
    }
  });
});

describe('a global middleware', () => {
  const app = useApp({ extraFeatures: [{ middlewares: [record] }] });

  test('runs for every field whose guards have passed', async () => {
    const { member } = await createOrganization(app, { member: ['member'] });
    visited.length = 0;
    const refusal = await member.api.refusal('{ organization { name billingEmail } }');
    expect(refusal.code).toBe('FORBIDDEN');
    expect(visited).toEqual([`organization for ${member.id}`, `name for ${member.id}`]);
  });
});
