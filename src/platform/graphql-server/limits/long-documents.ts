import type { ApolloServerPlugin } from '@apollo/server';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import {
  Source,
  visit,
  type DocumentNode,
  type GraphQLError,
  type Token,
  type TokenKind,
} from 'graphql';

// graphql-js finds the line of each error by scanning the query from its start. Many errors in a
// long text take seconds that way. Tokens know their line, so for a long text we ask those.

const LONG = { lines: 250, characters: 10_000 };
const MAX_LOCATIONS = 50;
const NOTHING_TO_SCAN = new Source('');

/** Takes the text away from the nodes of a long document. The document itself keeps it. */
export function spareScanning(document: DocumentNode): DocumentNode {
  const { loc } = document;
  if (!loc || (loc.endToken.line <= LONG.lines && loc.end <= LONG.characters)) return document;
  visit(document, {
    enter(node) {
      if (node.loc && node !== document) Object.assign(node.loc, { source: NOTHING_TO_SCAN });
    },
  });
  return document;
}

/** Gives an error the locations that scanning would have found. */
export function locate(error: GraphQLError, document?: DocumentNode): GraphQLError {
  if (error.source !== NOTHING_TO_SCAN) return error;
  const locations = error.nodes?.flatMap(({ loc }) =>
    loc ? { line: loc.startToken.line, column: loc.startToken.column } : [],
  );
  return Object.assign(error, { locations, source: document?.loc?.source ?? error.source });
}

export const locationsOf = (error: GraphQLError) =>
  locate(error).locations?.slice(0, MAX_LOCATIONS);

export const longDocumentsPlugin: ApolloServerPlugin = {
  requestDidStart: () =>
    Promise.resolve({
      validationDidStart({ document }) {
        spareScanning(document);
        return Promise.resolve();
      },
      didEncounterErrors({ errors, document }) {
        for (const error of errors) locate(error, document);
        return Promise.resolve();
      },
    }),
};

export function countTokens({ loc }: DocumentNode, kind?: TokenKind): number {
  let count = 0;
  for (let token: Token | null | undefined = loc?.startToken; token; token = token.next) {
    if (token.kind === (kind ?? token.kind)) count += 1;
  }
  return count;
}

/** Apollo's own cache of parsed queries does not count their text, nor their comments. */
export const createDocumentStore = () =>
  new InMemoryLRUCache<DocumentNode>({
    maxSize: 40_000_000,
    sizeCalculation: (document) => 2 * (document.loc?.end ?? 0) + 400 * countTokens(document),
  });
