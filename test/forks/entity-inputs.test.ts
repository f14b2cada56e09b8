import 'reflect-metadata';
import { Arg, Ctx, Field, ID, InputType, Mutation, ObjectType } from 'type-graphql';
import { Query, Resolver } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import {
  CalendarDate,
  calendarDate,
  createInputOf,
  Decimal,
  decimal,
  filterOf,
  line,
  list,
  parseInput,
  RequiresOrgScope,
  Settable,
  TenantEntity,
  updateInputOf,
} from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';

@ObjectType()
@Entity('fixture_bills')
class FixtureBill extends TenantEntity {
  @Field(() => Decimal) @Column('numeric') @Settable(decimal) amount;

  @Field(() => CalendarDate, { nullable: true, description: 'The last day to pay.' })
  @Column('date', { nullable: true })
  @Settable(calendarDate.nullish())
  dueOn;

  @Field(() => String) @Column('text') @Settable(line(3).default('EUR')) currency;
  @Field(() => [String]) @Column('text', { array: true }) @Settable(list(line(9)).optional()) tags;
  @Field(() => Boolean) @Column('boolean') isPaid;
}

@InputType()
class CreateBill extends createInputOf(FixtureBill) {}
@InputType()
class UpdateBill extends updateInputOf(FixtureBill) {}
@InputType()
class BillFilter extends filterOf(FixtureBill, {
  equal: ['currency', 'isPaid', 'amount'],
  range: ['amount', 'dueOn'],
}) {}

@Resolver()
class BillResolver {
  @RequiresOrgScope()
  @Query(() => [FixtureBill])
  bills(@Ctx() { db }, @Arg('filter', () => BillFilter, { nullable: true }) filter) {
    return db.find(FixtureBill, { where: BillFilter.where(filter), order: { id: 'ASC' } });
  }

  @RequiresOrgScope()
  @Mutation(() => FixtureBill)
  createBill(@Ctx() { db, organizationId }, @Arg('input', () => CreateBill) input) {
    return db.save(FixtureBill, { ...parseInput(CreateBill.rules, input), organizationId });
  }

  @RequiresOrgScope()
  @Mutation(() => ID)
  async updateBill(@Ctx() { db }, @Arg('id', () => ID) id, @Arg('input', () => UpdateBill) input) {
    await db.update(FixtureBill, id, parseInput(UpdateBill.rules, input));
    return id;
  }
}

const app = useApp(async () => ({
  env: {
    DATABASE_URL: await createForkedDatabase(`CREATE TABLE fixture_bills (
      id uuid PRIMARY KEY DEFAULT uuid_v7(),
      organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
      created_at timestamptz NOT NULL DEFAULT now(),
      amount numeric NOT NULL, due_on date, currency text NOT NULL,
      tags text[] NOT NULL DEFAULT '{}', is_paid boolean NOT NULL DEFAULT false
    );
    CALL isolate_tenant_table('fixture_bills')`),
  },
  extraFeatures: [{ entities: [FixtureBill], resolvers: [BillResolver] }],
}));

const CREATE = 'mutation ($input: CreateBill!) { createBill(input: $input) { id amount } }';
const UPDATE = 'mutation ($id: ID!, $input: UpdateBill!) { updateBill(id: $id, input: $input) }';
const LIST = 'query ($filter: BillFilter) { bills(filter: $filter) { amount dueOn currency } }';

let api;
beforeAll(async () => ({ api } = (await createOrganization(app)).owner));
afterEach(() => app.sql('DELETE FROM fixture_bills'));

const create = async (input) => (await api.request(CREATE, { input })).createBill;
const bills = async (filter = undefined) => (await api.request(LIST, { filter })).bills;

test('the inputs have the settable fields, as optional as their rules', () => {
  const fieldsOf = (name) => app.platform.schema().getType(name).getFields();
  const typesOf = (name) => Object.values(fieldsOf(name)).map((it) => `${it.name}: ${it.type}`);
  const optional = ['dueOn: CalendarDate', 'currency: String', 'tags: [String!]'];
  expect(typesOf('CreateBill')).toEqual(['amount: Decimal!', ...optional]);
  expect(typesOf('UpdateBill')).toEqual(['amount: Decimal', ...optional]);
  expect(fieldsOf('UpdateBill').dueOn.description).toBe('The last day to pay. Null clears it.');
});

test('a default fills a new row, and an update leaves alone what it does not name', async () => {
  await create({ amount: '1' });
  const { id } = await create({ amount: '1', currency: 'CHF', dueOn: '2030-01-31' });
  await api.request(UPDATE, { id, input: { amount: '2' } });
  expect(await bills()).toEqual([
    { amount: '1', currency: 'EUR', dueOn: null },
    { amount: '2', currency: 'CHF', dueOn: '2030-01-31' },
  ]);
  expect(await api.refusal(UPDATE, { id, input: { amount: null } })).toMatchObject({
    fields: [{ field: 'amount', reason: 'REQUIRED' }],
  });
});

test.each([
  ['12345678901234567890.1234567890', '12345678901234567890.1234567890'],
  ['-007.50', '-7.50'],
  ['-0.00', '0.00'],
  ['-0.01', '-0.01'],
])('the decimal %s is answered and stored as %s', async (given, amount) => {
  expect(await create({ amount: given })).toMatchObject({ amount });
  expect(await bills()).toMatchObject([{ amount }]);
});

test('a number in the query itself keeps its digits', async () => {
  await api.request('mutation { createBill(input: { amount: 9007199254740993.10 }) { id } }');
  expect(await bills()).toMatchObject([{ amount: '9007199254740993.10' }]);
});

test.each(['0001-01-01', '2028-02-29', '9999-12-31'])('the day %s stays', async (dueOn) => {
  await create({ amount: '1', dueOn });
  expect(await bills()).toMatchObject([{ dueOn }]);
});

test.each([
  ...[0.1, 'NaN', '1e5', '1,5', '', '9'.repeat(101)].map((value) => ['amount', value]),
  ...['2030-02-29', '0000-01-01', '2030-01-31T00:00:00Z', 'today'].map((value) => ['dueOn', value]),
])('%s cannot be %j', async (field, value) => {
  const input = { amount: '1', [field]: value };
  expect(await api.refusal(CREATE, { input })).toMatchObject({ code: 'BAD_USER_INPUT', field });
});

test.each([
  [null, ['9', '10', '11']],
  [{ currency: null, amountFrom: null }, ['9', '10', '11']],
  [{ currency: 'CHF' }, ['10']],
  [{ isPaid: true }, []],
  [{ amountFrom: '10' }, ['10', '11']],
  [{ amountFrom: '9.5', amountTo: '10.0' }, ['10']],
  [{ amount: '9', amountFrom: '10' }, []],
  [{ dueOnTo: '2030-01-31', currency: 'EUR' }, ['9']],
])('the filter %j finds %j', async (filter, amounts) => {
  await create({ amount: '9', dueOn: '2030-01-31' });
  await create({ amount: '10', dueOn: '2030-01-30', currency: 'CHF' });
  await create({ amount: '11' });
  expect((await bills(filter)).map(({ amount }) => amount)).toEqual(amounts);
});

test('a filter refuses text that cannot be stored', async () => {
  expect(await api.refusal(LIST, { filter: { currency: '\0' } })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'currency',
  });
});

test('a mistake in the entity is named', () => {
  class Bare {}
  expect(() => createInputOf(Bare)).toThrow('Bare has no @Settable property.');
  Settable(z.string())(Bare.prototype, 'note');
  expect(() => updateInputOf(Bare)).toThrow('Bare.note needs a @Field');
});
