import { z } from 'zod';
import { isOn, isProduction } from './spellings.ts';

export type Environment = Record<string, string | undefined>;

interface Rules<Name> {
  requiredInProduction?: Name[];
  /** Toggles that must stay off in production. */
  forDevelopment?: Name[];
  /** What is wrong with the settings as a whole. Each problem is a sentence that begins with a name. */
  problemsWith?: (given: Environment) => string[];
}

export interface Settings<Values = object> {
  names: string[];
  parse(given: Environment): { values?: Values; problems: string[] };
  /** The validated values. */
  of(platform: { config: { declared: ReadonlyMap<object, object> } }): Values;
}

/** Declares settings under their environment names. List the result in a feature's `settings`. */
export function defineSettings<Shape extends z.ZodRawShape>(
  shape: Shape,
  {
    requiredInProduction = [],
    forDevelopment = [],
    problemsWith,
  }: Rules<keyof Shape & string> = {},
): Settings<z.output<z.ZodObject<Shape>>> {
  const productionProblems = (given: Environment) => [
    ...requiredInProduction
      .filter((name) => !given[name])
      .map((name) => `${name} is required in production`),
    ...forDevelopment
      .filter((name) => isOn(given[name]))
      .map((name) => `${name} is for development, and must be off in production`),
  ];

  const settings: Settings<z.output<z.ZodObject<Shape>>> = {
    names: Object.keys(shape),
    parse(given) {
      const { data, error } = z.object(shape).safeParse(given);
      const problems = (error?.issues ?? []).map(({ path, message }) => {
        const name = String(path[0]);
        return `${name} ${given[name] === undefined ? 'is required' : message}`;
      });
      problems.push(...(problemsWith?.(given) ?? []));
      if (isProduction(given.NODE_ENV)) problems.push(...productionProblems(given));
      return { values: data, problems };
    },
    of({ config }) {
      const values = config.declared.get(settings);
      if (values) return values as z.output<z.ZodObject<Shape>>;
      throw new Error(`${settings.names.join(', ')}: missing from the feature's list of settings.`);
    },
  };
  return settings;
}
