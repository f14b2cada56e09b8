import type { Tool as Listing } from '@modelcontextprotocol/server';
import {
  GraphQLError,
  Kind,
  OperationTypeNode,
  parse,
  TokenKind,
  validate,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { inputSchemaOf } from './input-schema.ts';
import { usesOf, type Directive, type SelectedField } from './uses.ts';

export interface Tool {
  query: string;
  listing: Listing;
  /** Of all the fields that it selects. */
  directives: Directive[];
  permissions: string[];
}

const BEYOND_DELEGATES = ['requiresAccount', 'requiresOperator', 'requiresNonDelegate'];

/** Throws a GraphQLError that says why this text is no tool. */
export function readTool(schema: GraphQLSchema, query: string): Tool {
  const document = parse(query);
  const { operation, name } = onlyOperationOf(document);
  const invalid = validate(schema, document).map(({ message }) => message);
  if (invalid.length > 0) throw new GraphQLError(invalid.join(' '));

  const { fields, variables } = usesOf(schema, document);
  for (const { coordinate, directives } of fields) {
    const guard = directives.find((it) => BEYOND_DELEGATES.includes(it.name));
    if (guard) {
      throw new GraphQLError(`${coordinate} has @${guard.name}, which no key or app can pass.`);
    }
  }
  const directives = fields.flatMap((field) => field.directives);
  const permissions = directives.flatMap(({ name, args }) =>
    name === 'requiresOrgScope' ? (args?.scopes as string[]) : [],
  );
  const readOnlyHint = operation.operation === OperationTypeNode.QUERY;
  const onlyCreates = operation.selectionSet.selections.every(
    (it) => it.kind === Kind.FIELD && /^create[A-Z]/.test(it.name.value),
  );
  const listing = {
    name,
    description: operation.description?.value ?? commentOn(operation) ?? describe(fields),
    inputSchema: inputSchemaOf(schema, operation, variables),
    annotations: { readOnlyHint, destructiveHint: !readOnlyHint && !onlyCreates },
  };
  return { query, listing, directives, permissions: [...new Set(permissions)] };
}

function onlyOperationOf({ definitions }: DocumentNode) {
  const [operation, second] = definitions.filter((it) => it.kind === Kind.OPERATION_DEFINITION);
  if (!operation || second) throw new GraphQLError('A tool is exactly one operation.');
  if (!operation.name) throw new GraphQLError("The operation needs a name, which is the tool's.");
  if (operation.operation === OperationTypeNode.SUBSCRIPTION) {
    throw new GraphQLError('A subscription cannot be a tool.');
  }
  return { operation, name: operation.name.value };
}

function commentOn({ loc }: OperationDefinitionNode): string | undefined {
  const lines: string[] = [];
  for (let token = loc?.startToken.prev; token?.kind === TokenKind.COMMENT; token = token.prev) {
    lines.unshift(token.value.trim());
  }
  return lines.join(' ') || undefined;
}

/** `organization` is mostly just the way to the field that the tool is about. */
function describe([first, second]: SelectedField[]): string | undefined {
  const main = first?.coordinate === 'Query.organization' ? second : first;
  return main?.description ?? first?.description ?? undefined;
}
