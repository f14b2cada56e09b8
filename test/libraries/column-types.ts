import fc from 'fast-check';
import { Column, Entity, PrimaryColumn } from 'typeorm';

// A table with a column of each kind, and values for it, for the tests that compare two paths.

const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom(`'; --`, '$1', ':a', '\\'));
const date = fc.date({
  min: new Date('1900-01-01'),
  max: new Date('2200-01-01'),
  noInvalidDate: true,
});
const bigint = fc.oneof(
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.constant(9007199254740993n),
);

/** By name: TypeORM's options, and the values that fit. */
export const COLUMNS = {
  text: [{ type: 'text' }, text],
  integer: [{ type: 'integer' }, fc.integer()],
  bigint: [{ type: 'bigint' }, bigint.map(String)],
  numeric: [{ type: 'numeric' }, bigint.map((whole) => `${whole}.000000000000000000010`)],
  double: [{ type: 'double precision' }, fc.double()],
  boolean: [{ type: 'boolean' }, fc.boolean()],
  uuid: [{ type: 'uuid' }, fc.uuid()],
  instant: [{ type: 'timestamptz' }, date],
  local: [{ type: 'timestamp' }, date],
  day: [{ type: 'date' }, date.map((value) => value.toISOString().slice(0, 10))],
  span: [{ type: 'interval' }, fc.nat().map((seconds) => `${seconds} seconds`)],
  bytes: [{ type: 'bytea' }, fc.uint8Array().map((bytes) => Buffer.from(bytes))],
  document: [{ type: 'jsonb' }, fc.jsonValue({ maxDepth: 2 })],
  texts: [{ type: 'text', array: true }, fc.array(fc.option(text))],
  bigints: [{ type: 'bigint', array: true }, fc.array(bigint.map(String))],
  point: [{ type: 'point' }, fc.tuple(fc.integer(), fc.integer()).map((xy) => `(${xy})`)],
  transformed: [
    {
      type: 'text',
      transformer: { to: (v) => v && `<${v}>`, from: (v) => v?.slice(1, -1) ?? null },
    },
    text,
  ],
};

@Entity('fixture_samples')
export class FixtureSample {
  @PrimaryColumn('uuid') organizationId;
  @PrimaryColumn('integer') key;
}

for (const [name, [options]] of Object.entries(COLUMNS)) {
  Column({ ...options, nullable: true })(FixtureSample.prototype, name);
}

export const CREATE_SAMPLES = `
  CREATE TABLE fixture_samples (
    organization_id uuid, key integer, PRIMARY KEY (organization_id, key),
    ${Object.entries(COLUMNS).map(([name, [{ type, array }]]) => `"${name}" ${type}${array ? '[]' : ''}`)}
  );
  CALL isolate_tenant_table('fixture_samples')`;

/** Mostly values that fit. Now and then a column gets one that PostgreSQL must refuse. */
export const sampleValues = fc
  .tuple(
    fc.record(
      Object.fromEntries(
        Object.entries(COLUMNS).map(([name, [, value]]) => [name, fc.option(value)]),
      ),
      { requiredKeys: [], noNullPrototype: true },
    ),
    fc.oneof(
      { weight: 8, arbitrary: fc.constant({}) },
      {
        weight: 1,
        arbitrary: fc.constantFrom(
          { text: '\0' },
          { integer: 2 ** 31 },
          { bigint: '1e99' },
          { uuid: 'no' },
        ),
      },
    ),
  )
  .map(([fitting, unfit]) => ({ ...fitting, ...unfit }));
