import { Field, ID, ObjectType, registerEnumType } from 'type-graphql';
import type { SigningAlgorithm } from '../../platform/auth/token-names.ts';
import type { ClientType } from '../clients/client.entity.ts';

export const OAuthClientType = {
  SPA: 'spa',
  WEB: 'web',
  MACHINE: 'machine',
  NATIVE: 'native',
} as const;

registerEnumType(OAuthClientType, {
  name: 'OAuthClientType',
  description: 'A browser app, a server-side app with a secret, a machine, or an app on a device.',
});

export const IdTokenAlgorithm = { ES256: 'ES256', RS256: 'RS256' } as const;

registerEnumType(IdTokenAlgorithm, {
  name: 'IdTokenAlgorithm',
  description: 'How ID tokens are signed.',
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

  @Field(() => Boolean, { description: 'Whether users may sign in to it by a code (RFC 8628).' })
  deviceFlow!: boolean;

  @Field(() => Boolean, {
    description: "Whether it needs each user's consent, and then gets one organization.",
  })
  isOutside!: boolean;

  @Field(() => String, { nullable: true, description: 'Where Continue leads on the hosted pages.' })
  appUrl!: string | null;

  @Field(() => IdTokenAlgorithm, { nullable: true, description: 'Null for the default.' })
  idTokenAlgorithm!: SigningAlgorithm | null;
}

@ObjectType({ description: 'The one time that a secret is shown.' })
export class OAuthClientCredentials {
  @Field(() => OAuthClient)
  client!: OAuthClient;

  @Field(() => String, { nullable: true, description: 'Null for a browser app or a native one.' })
  secret!: string | null;
}
