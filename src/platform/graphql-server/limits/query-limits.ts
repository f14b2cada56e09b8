import {
  GraphQLError,
  parse,
  TokenKind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Actor } from '../../auth/actor.ts';
import { badInput } from '../../errors.ts';
import { callerLimit, callerOf } from '../../http/rate-limit.ts';
import { takeTurn } from '../../runtime/turns.ts';
import type { Config } from '../../settings/parse-config.ts';
import { countTokens } from './long-documents.ts';
import { assertAffordable, assertAtMost, tooComplex } from './query-cost.ts';

const MAX_TOKENS = 3_000;
const MAX_COMMENTS = 3_000;
/** V8 hashes longer strings by their length alone, so a map of them would be slow. */
const MAX_REMEMBERED_CHARACTERS = 16_000;

/** Throws unless the request may go on to be validated. HTTP and sockets both come through here. */
export type CheckLimits = (request: {
  actor?: Actor;
  ip?: string;
  query: unknown;
}) => Promise<void>;

export function createQueryLimits(config: Config, schema: GraphQLSchema): CheckLimits {
  const chargeCaller = callerLimit(config.RATE_LIMIT);
  // The checks on a text depend on nothing but that text and the schema.
  const passed = new LRUCache<string, true>({
    max: 2_000,
    maxSize: 2_000_000,
    maxEntrySize: MAX_REMEMBERED_CHARACTERS,
    sizeCalculation: (_passed, query) => query.length,
  });

  return async ({ actor, ip, query }) => {
    await chargeCaller(actor, ip);
    await takeTurn(callerOf(actor, ip), typeof query === 'string' ? query.length / 10 : 0);
    if (typeof query !== 'string' || passed.get(query)) return;
    // Before validation, whose own cost grows with the square of repeated fields.
    const document = parseWithinLimit(query);
    if (document) {
      assertAtMost(countTokens(document, TokenKind.COMMENT), MAX_COMMENTS, 'comments');
      assertAffordable(schema, document);
      refuseConditionalSubscription(schema, document);
      passed.set(query, true);
    }
  };
}

/** A syntax error is left for the transport to report in its usual way. */
function parseWithinLimit(query: string): DocumentNode | undefined {
  try {
    return parse(query, { maxLexicalTokens: MAX_TOKENS });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw tooComplex('is nested too deeply');
    if (!error.message.includes(`${MAX_TOKENS} tokens`)) return undefined;
    throw tooComplex(`has more than ${MAX_TOKENS} tokens`);
  }
}

/** graphql-js 16 crashes on `@skip` or `@include` at a subscription's root, and does not refuse it. */
function refuseConditionalSubscription(schema: GraphQLSchema, document: DocumentNode): void {
  const types = new TypeInfo(schema);
  const Directive = () => {
    const parent = types.getParentType();
    if (!parent || parent !== schema.getSubscriptionType()) return;
    throw badInput('query', 'must have no directive at the root of a subscription');
  };
  visit(document, visitWithTypeInfo(types, { Directive }));
}
