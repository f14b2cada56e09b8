import { GraphQLError } from 'graphql';
import { SetupError, type Platform } from '../../platform/index.ts';
import { readTool, type Tool } from './read-tool.ts';

const known = new WeakMap<Platform, Tool[]>();

/** The `tools` of all features. Throws a SetupError that names each bad one. */
export function toolsOf(platform: Platform): Tool[] {
  const tools = known.get(platform) ?? readAll(platform);
  known.set(platform, tools);
  return tools;
}

function readAll({ catalogue, schema }: Platform): Tool[] {
  const tools: Tool[] = [];
  const problems: string[] = [];
  for (const query of catalogue.tools) {
    try {
      const tool = readTool(schema(), query);
      if (tools.some(({ listing }) => listing.name === tool.listing.name)) {
        throw new GraphQLError('Another tool has this name.');
      }
      tools.push(tool);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      problems.push(`${labelOf(query)}: ${error.message}`);
    }
  }
  if (problems.length > 0) throw new SetupError("The features' tools cannot be served:", problems);
  return tools;
}

/** Enough to find it by, even if it does not parse. */
const labelOf = (query: string) =>
  /^\s*(?:query|mutation|subscription) +(\w+)/m.exec(query)?.[1] ??
  query.trim().replace(/\s+/g, ' ').slice(0, 60);
