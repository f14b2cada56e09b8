import { getVariableValues, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import { tooComplex } from './query-cost.ts';

const LARGE_CHARACTERS = 4_000;

/** graphql-js prints a wrong value anew for each of up to 50 errors. A large one gets only its first. */
export function checkLargeVariables(
  schema: GraphQLSchema,
  { variableDefinitions = [] }: OperationDefinitionNode,
  variables?: Record<string, unknown> | null,
): void {
  if (!variables || variablesAsJson(variables).length <= LARGE_CHARACTERS) return;
  const [error] =
    getVariableValues(schema, variableDefinitions, variables, { maxErrors: 1 }).errors ?? [];
  if (error)
    throw Object.assign(error, { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });
}

export function variablesAsJson(
  variables: object,
  replacer?: (key: string, value: unknown) => unknown,
): string {
  try {
    return JSON.stringify(variables, replacer);
  } catch {
    throw tooComplex('has variables that are nested too deeply');
  }
}
