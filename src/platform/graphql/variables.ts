import { valueFromASTUntyped, type OperationDefinitionNode } from 'graphql';

export type Variables = Record<string, unknown>;

/** The variables as they were sent, and the operation's defaults for those that were not. */
export function withDefaults(
  operation: OperationDefinitionNode,
  given?: Variables | null,
): Variables {
  const variables: Variables = { ...given };
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue && !Object.hasOwn(variables, variable.name.value)) {
      variables[variable.name.value] = valueFromASTUntyped(defaultValue);
    }
  }
  return variables;
}
