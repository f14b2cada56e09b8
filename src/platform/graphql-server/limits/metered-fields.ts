import { isPromise, MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  getNamedType,
  GraphQLError,
  isLeafType,
  isNonNullType,
  Kind,
  type FieldNode,
  type GraphQLFieldConfig,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type SelectionNode,
} from 'graphql';
import { messageOf } from '../../errors.ts';
import { meters, type AnswerMeter } from './answer-meter.ts';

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
        resolve(parent, args, ctx: object, info) {
          const meter = meters.get(ctx);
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
  const entries = Array.isArray(value) ? value.flat().length : 1;
  meter.add(entries * bytes, entries * count);
  return Array.isArray(value) ? inTurn(meter, value, entries * count) : value;
}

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

function bytesOf(value: unknown): number {
  if (value instanceof Date) return OVERHEAD.date;
  try {
    return Buffer.byteLength(JSON.stringify(value ?? null));
  } catch {
    // Such as a bigint, which only its scalar can serialize.
    return 0;
  }
}

const knownKeys = new WeakMap<readonly FieldNode[], { count: number; bytes: number }>();

/** The keys that each object gets at the most. `__typename` has no resolver that could report it. */
function keysBelow({ fieldNodes, fragments }: GraphQLResolveInfo) {
  const known = knownKeys.get(fieldNodes);
  if (known) return known;
  const sizes = new Map<string, number>();
  const selections = new Set<SelectionNode>(
    fieldNodes.flatMap((node) => node.selectionSet?.selections ?? []),
  );
  for (const node of selections) {
    if (node.kind === Kind.FIELD) {
      const key = (node.alias ?? node.name).value;
      sizes.set(
        key,
        key.length + (node.name.value === '__typename' ? OVERHEAD.typeName : OVERHEAD.key),
      );
    } else {
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      for (const inner of fragment?.selectionSet.selections ?? []) selections.add(inner);
    }
  }
  const keys = {
    count: sizes.size,
    bytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
  };
  knownKeys.set(fieldNodes, keys);
  return keys;
}
