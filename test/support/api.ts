import { ClientError, GraphQLClient } from 'graphql-request';

/** The GraphQL API as one caller sees it. */
export class Api {
  constructor(
    url,
    readonly token,
    headers = {},
  ) {
    const authorization = token && { authorization: `Bearer ${token}` };
    this.client = new GraphQLClient(url, { headers: { ...authorization, ...headers } });
  }

  /** The data. Any error fails the test. */
  request(query, variables = {}) {
    return this.client.request(query, variables);
  }

  /** `{ status, headers, data, errors }`, whatever the outcome. */
  attempt(query, variables = {}) {
    return this.client.rawRequest(query, variables).catch((error) => {
      if (error instanceof ClientError) return error.response;
      throw error;
    });
  }

  /** The one error of a request that must be refused: its message and its extensions. */
  async refusal(query, variables = {}) {
    const { errors } = await this.attempt(query, variables);
    expect(errors).toHaveLength(1);
    return { message: errors[0].message, ...errors[0].extensions };
  }
}
