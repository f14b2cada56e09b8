import { Field, ID, ObjectType, registerEnumType } from 'type-graphql';
import type { ClientType } from '../clients/client.entity.ts';

export const OAuthClientType = { SPA: 'spa', WEB: 'web', MACHINE: 'machine' } as const;

registerEnumType(OAuthClientType, {
  name: 'OAuthClientType',
  description: 'A browser app, a server-side app with a secret, or a machine.',
});

@ObjectType({ description: "An operator's OAuth client." })
export class OAuthClient {
  @Field(() => ID, { description: 'The OAuth `client_id`.' })
  id!: string;

  @Field(() => String)
  name!: string;

  @Field(() => OAuthClientType)
  type!: ClientType;

  @Field(() => [String])
  redirectUris!: string[];

  @Field(() => [String])
  postLogoutRedirectUris!: string[];

  @Field(() => Boolean, {
    description: 'Whether it reaches every organization, with its global roles.',
  })
  isGlobal!: boolean;

  @Field(() => Boolean, { description: 'Whether it may ask for `manage:platform`.' })
  isOperator!: boolean;

  @Field(() => Boolean)
  allowsTokenExchange!: boolean;
}

@ObjectType({ description: 'The one time that a secret is shown.' })
export class OAuthClientCredentials {
  @Field(() => OAuthClient)
  client!: OAuthClient;

  @Field(() => String, { nullable: true, description: 'Null for a browser app.' })
  secret!: string | null;
}
