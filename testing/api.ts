import { ClientError, GraphQLClient } from 'graphql-request';
import type { Unchecked } from './unchecked.ts';

export interface AnswerError {
  message: string;
  path?: readonly (string | number)[];
  extensions?: Unchecked;
}

export interface Answer<Data> {
  status: number;
  headers: Headers;
  data?: Data | null;
  errors?: AnswerError[];
}

/** An error's message beside its extensions. */
export type Refusal = Unchecked & { message: string; code?: string };

/** The GraphQL API as one caller sees it. */
export class Api {
  readonly client: GraphQLClient;

  constructor(
    url: string,
    readonly token?: string,
    headers: Record<string, string> = {},
  ) {
    const authorization = token ? { authorization: `Bearer ${token}` } : undefined;
    this.client = new GraphQLClient(url, { headers: { ...authorization, ...headers } });
  }

  /** The data. Any error fails the test. */
  request<Data = Unchecked>(query: string, variables: object = {}): Promise<Data> {
    return this.client.request<Data>(query, variables);
  }

  /** The answer, whatever the outcome. */
  async attempt<Data = Unchecked>(query: string, variables: object = {}): Promise<Answer<Data>> {
    try {
      return await this.client.rawRequest<Data>(query, variables);
    } catch (error) {
      if (error instanceof ClientError) return error.response as Answer<Data>;
      throw error;
    }
  }

  /** The one error of a request that must be refused. */
  async refusal(query: string, variables: object = {}): Promise<Refusal> {
    const { data, errors } = await this.attempt(query, variables);
    return onlyRefusal(errors ?? [], data);
  }
}

export function onlyRefusal(errors: AnswerError[], data: unknown): Refusal {
  const [error] = errors;
  if (error && errors.length === 1) return { message: error.message, ...error.extensions };
  throw new Error(`Expected one error, but got ${JSON.stringify({ errors, data })}`);
}
