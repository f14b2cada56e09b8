import type { ApolloServerPlugin } from '@apollo/server';
import type { FastifyReply } from 'fastify';
import { OperationTypeNode } from 'graphql';
import type { RequestContext } from '../../graphql/request-context.ts';
import { hashSecret } from '../../secrets/secrets.ts';
import { badRequest, refusing } from '../execution/http-status.ts';
import { operationScope, type OperationScope } from '../execution/operation-scope.ts';
import { variablesAsJson } from '../limits/large-variables.ts';
import { KeyedRequest } from './keyed-request.ts';
import { replay } from './replay.ts';

// The Idempotency-Key header, after draft-ietf-httpapi-idempotency-key-header. docs/recovery.md has the rules.

/** The draft puts the key in quotes, and most clients do not. */
const KEY = /^("?)(?<key>[ !#-~]{1,255})\1$/;

/** Answers one operation of a request that has the header. `position` is its place in a batch. */
export async function answerOnce(
  reply: FastifyReply,
  position: number,
  answer: (scope: OperationScope) => Promise<unknown>,
): Promise<unknown> {
  const started: { keyed?: KeyedRequest } = {};
  function startKeyed(ctx: RequestContext, fingerprint: string) {
    // Strangers could not be told apart, and would get each other's answers.
    if (!ctx.actor) return;
    const key = KEY.exec(String(reply.request.headers['idempotency-key']))?.groups?.key;
    if (!key)
      throw badRequest('Idempotency-Key must be 1 to 255 ASCII characters, such as a UUID.');
    const { type, id, organizationId } = ctx.actor;
    const keyId = hashSecret(JSON.stringify([type, id, organizationId, position, key]));
    ctx.idempotency = started.keyed = new KeyedRequest(ctx, ctx.actor, keyId, fingerprint);
  }

  let body: unknown;
  try {
    body = await answer({ startKeyed });
  } finally {
    const sent = typeof body === 'string' ? { status: reply.statusCode, body } : undefined;
    await started.keyed?.finish(sent);
  }
  if (!started.keyed?.isRepeat) return body;
  const first = await replay(started.keyed);
  reply.code(first.status).headers(Object.fromEntries(first.headers));
  return first.body;
}

/** By the hash of its text, so a persisted query is the same request with its text or without. */
export const keyedMutations: ApolloServerPlugin<RequestContext> = {
  requestDidStart() {
    const startKeyed = operationScope.getStore()?.startKeyed;
    if (!startKeyed) return Promise.resolve();
    return Promise.resolve({
      async didResolveOperation({ operation, operationName, queryHash, request, contextValue }) {
        if (operation?.operation === OperationTypeNode.MUTATION) {
          const parts = [queryHash, operationName, request.variables ?? {}];
          await refusing(() =>
            startKeyed(contextValue, hashSecret(variablesAsJson(parts, withSortedKeys))),
          );
        }
      },
    });
  },
};

/** Some languages write a map's keys in a new order each time. */
const withSortedKeys = (_key: string, value: unknown) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)))
    : value;
