import {
  astFromValue,
  DirectiveLocation,
  GraphQLDirective,
  print,
  type GraphQLFieldConfigArgumentMap,
} from 'graphql';
import { Directive } from 'type-graphql';
import type { RequestContext } from './request-context.ts';

interface GuardDefinition<Args> {
  /** The directive's name, such as "requiresEntitlement". */
  name: `requires${string}`;
  description: string;
  args?: GraphQLFieldConfigArgumentMap;
  /** Runs after the core's guards, and only for a caller with a token. It may throw a refusal of its own. */
  allows(ctx: RequestContext, args: Args, parent: unknown): boolean | Promise<boolean>;
  /** What is wrong with one use of it, if anything. That stops the start. */
  problemWith?(args: Args): string | undefined;
}

export interface Guard extends Pick<GuardDefinition<unknown>, 'allows' | 'problemWith'> {
  directive: GraphQLDirective;
}

/** Makes a decorator like `@RequiresOrgScope`. List it in a feature's `guards`. */
export function defineGuard<Args = void>({
  name,
  description,
  args,
  ...rules
}: GuardDefinition<Args>) {
  const { FIELD_DEFINITION, OBJECT, INTERFACE } = DirectiveLocation;
  const locations = [FIELD_DEFINITION, OBJECT, INTERFACE];
  const directive = new GraphQLDirective({ name, description, args, locations });

  function decorate(given: Args) {
    const printed = directive.args.flatMap((arg) => {
      const value = astFromValue(
        (given as Record<string, unknown> | undefined)?.[arg.name],
        arg.type,
      );
      return value ? `${arg.name}: ${print(value)}` : [];
    });
    return Directive(printed.length > 0 ? `@${name}(${printed.join(', ')})` : `@${name}`);
  }
  const guard: Guard = { ...rules, directive };
  return Object.assign(decorate, guard);
}
