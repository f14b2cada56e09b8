import {
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  type OperationDefinitionNode,
} from 'graphql';
import type { CompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import { withDefaults } from './variables.ts';

/** Compiling costs as much as many runs, so it is kept for the queries that apps repeat. */
const COMPILE_AFTER_RUNS = 50;

// By the operation's node, which Apollo keeps for as long as it caches the parsed document.
const runs = new WeakMap<OperationDefinitionNode, number>();
const compiled = new LRUCache<OperationDefinitionNode, CompiledQuery>({ max: 200 });

/** The same as graphql-js's `execute`, with the same resolvers and so the same guards, but faster. */
export async function executeCompiled(
  definition: OperationDefinitionNode,
  args: ExecutionArgs,
): Promise<ExecutionResult> {
  const query = compiled.get(definition) ?? (await compileIfFrequent(definition, args));
  // graphql-jit overlooks the default of a non-null variable.
  const variables = withDefaults(definition, args.variableValues);
  const result = await query?.query(args.rootValue, args.contextValue, variables);
  // No data means bad variables, and nothing has run. graphql-js words that refusal.
  return result && 'data' in result ? result : execute(args);
}

async function compileIfFrequent(
  definition: OperationDefinitionNode,
  { schema, document }: ExecutionArgs,
) {
  const count = (runs.get(definition) ?? 0) + 1;
  runs.set(definition, count % COMPILE_AFTER_RUNS);
  if (count < COMPILE_AFTER_RUNS) return undefined;
  const { compileQuery, isCompiledQuery } = await import('graphql-jit');
  const options = { useExperimentalPathBasedSkipInclude: true };
  const query = compileQuery(schema, document, definition.name?.value, options);
  if (!isCompiledQuery(query)) return undefined;
  compiled.set(definition, query);
  return query;
}
