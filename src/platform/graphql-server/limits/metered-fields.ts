import { isPromise, MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  getNamedType,
  GraphQLError,
  isLeafType,
  isNonNullType,
  type GraphQLFieldConfig,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { messageOf } from '../../errors.ts';
import { fieldsBelow } from '../../graphql/selection.ts';
import { METER, type AnswerMeter, type Metered } from './answer-meter.ts';

/** Room for an error's code and locations, for quotes and commas beside a key, a type's name and a date. */
const OVERHEAD = { error: 1_500, key: 8, typeName: 40, date: 26 };

/** Has each field report to its operation's meter, and do no more work once that has given up. */
export function meterFields(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field: GraphQLFieldConfig<unknown, object>) => {
      const { resolve = defaultFieldResolver } = field;
      const measure = isLeafType(getNamedType(field.type)) ? measureLeaf : measureObjects;
      return {
        ...field,
        resolve(parent, args, ctx: Metered, info) {
          const meter = ctx[METER];
          if (!meter) return resolve(parent, args, ctx, info);
          if (meter.excess) return nothing(info);
          if (!info.path.prev) meter.rootKey = String(info.path.key);
          try {
            const value = resolve(parent, args, ctx, info);
            if (!isPromise(value)) return measure(meter, value, info);
            return value.then(
              (resolved) => (meter.excess ? nothing(info) : measure(meter, resolved, info)),
              (error: unknown) => countError(meter, error, info),
            );
          } catch (error) {
            return countError(meter, error, info);
          }
        },
      };
    },
  });
}

function measureLeaf(meter: AnswerMeter, value: unknown): unknown {
  meter.add(bytesOf(value), Array.isArray(value) ? value.length : 0);
  return Array.isArray(value) ? inTurn(meter, value, value.length) : value;
}

/** The keys are counted ahead, so that an answer is given up before its work is done. */
function measureObjects(meter: AnswerMeter, value: unknown, info: GraphQLResolveInfo): unknown {
  if (value == null) return value;
  const { count, bytes } = keysBelow(info);
  const entries = Array.isArray(value) ? entriesIn(value) : 1;
  meter.add(entries * bytes, entries * count);
  return Array.isArray(value) ? inTurn(meter, value, entries * count) : value;
}

const entriesIn = (list: unknown[]) => (list.some(Array.isArray) ? list.flat() : list).length;

function inTurn(meter: AnswerMeter, list: unknown[], values: number) {
  const unlessGivenUp = () => (meter.excess ? [] : list);
  return meter.excess ? [] : (meter.turnFor(values)?.then(unlessGivenUp) ?? list);
}

function countError(meter: AnswerMeter, error: unknown, info: GraphQLResolveInfo) {
  let bytes = OVERHEAD.error + messageOf(error).length;
  for (let path: typeof info.path | undefined = info.path; path; path = path.prev) {
    bytes += String(path.key).length;
  }
  const passOn = () => {
    if (meter.excess) return nothing(info);
    throw error;
  };
  return meter.addError(bytes)?.then(passOn) ?? passOn();
}

/** graphql-js does no further work on an error that has a path. */
const GIVEN_UP = new GraphQLError('Given up.', { path: [], extensions: { code: 'GIVEN_UP' } });

function nothing({ returnType }: GraphQLResolveInfo): null {
  if (isNonNullType(returnType)) throw GIVEN_UP;
  return null;
}

/** In JSON each of these is one byte. */
const PLAIN_TEXT = /^[ !#-[\]-~]*$/;

function bytesOf(value: unknown): number {
  if (typeof value === 'string' && PLAIN_TEXT.test(value)) return value.length + 2;
  if (value instanceof Date) return OVERHEAD.date;
  try {
    return Buffer.byteLength(JSON.stringify(value ?? null));
  } catch {
    // Such as a bigint, which only its scalar can serialize.
    return 0;
  }
}

const knownKeys = new WeakMap<object, { count: number; bytes: number }>();

/** The keys that each object gets at the most. `__typename` has no resolver that could report it. */
function keysBelow({ fieldNodes, fragments }: GraphQLResolveInfo) {
  // The node lasts as long as its document, and the list only for one operation.
  const field = (fieldNodes.length === 1 && fieldNodes[0]) || fieldNodes;
  const known = knownKeys.get(field);
  if (known) return known;
  const sizes = new Map<string, number>();
  for (const { alias, name } of fieldsBelow(fieldNodes, fragments)) {
    const key = (alias ?? name).value;
    sizes.set(key, key.length + (name.value === '__typename' ? OVERHEAD.typeName : OVERHEAD.key));
  }
  const keys = {
    count: sizes.size,
    bytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
  };
  knownKeys.set(field, keys);
  return keys;
}
