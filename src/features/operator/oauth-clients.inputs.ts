import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import type { SigningAlgorithm } from '../../platform/auth/token-names.ts';
import { list, name } from '../../platform/index.ts';
import { appUrl, idTokenAlgorithm, redirectUris } from '../clients/client-rules.ts';
import type { ClientType } from '../clients/client.entity.ts';
import { IdTokenAlgorithm, OAuthClientType } from './oauth-clients.types.ts';

const flag = z.boolean('must be true or false');

export const oauthClientRules = z
  .object({
    name,
    redirectUris,
    postLogoutRedirectUris: redirectUris,
    isGlobal: flag,
    globalRoleIds: list(z.string()),
    isOperator: flag,
    allowsTokenExchange: flag,
    deviceFlow: flag,
    isOutside: flag,
    appUrl,
    idTokenAlgorithm,
  })
  .partial();

@InputType()
abstract class OAuthClientSettings {
  @Field(() => [String], { nullable: true })
  redirectUris?: string[] | null;

  @Field(() => [String], { nullable: true })
  postLogoutRedirectUris?: string[] | null;

  @Field(() => Boolean, { nullable: true, description: 'False also removes its global roles.' })
  isGlobal?: boolean | null;

  @Field(() => [ID], { nullable: true, description: 'Template roles, for a global client.' })
  globalRoleIds?: string[] | null;

  @Field(() => Boolean, { nullable: true })
  isOperator?: boolean | null;

  @Field(() => Boolean, { nullable: true })
  allowsTokenExchange?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: 'For a native client.' })
  deviceFlow?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: 'A change ends all its sign-ins.' })
  isOutside?: boolean | null;

  @Field(() => String, { nullable: true, description: 'Null for the default.' })
  appUrl?: string | null;

  @Field(() => IdTokenAlgorithm, { nullable: true, description: 'Null for the default.' })
  idTokenAlgorithm?: SigningAlgorithm | null;
}

@InputType()
export class CreateOAuthClientInput extends OAuthClientSettings {
  @Field(() => String)
  name!: string;

  @Field(() => OAuthClientType)
  type!: ClientType;
}

@InputType({
  description:
    'Fields that are left out stay as they are. A list replaces the old one, while its `add…` and `remove…` keep the other entries.',
})
export class UpdateOAuthClientInput extends OAuthClientSettings {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => [String], { nullable: true, description: 'In place of `redirectUris`.' })
  addRedirectUris?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `redirectUris`.' })
  removeRedirectUris?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `postLogoutRedirectUris`.' })
  addPostLogoutRedirectUris?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `postLogoutRedirectUris`.' })
  removePostLogoutRedirectUris?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `globalRoleIds`.' })
  addGlobalRoleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `globalRoleIds`.' })
  removeGlobalRoleIds?: string[] | null;
}

@ArgsType()
export class LinkArgs {
  @Field(() => ID)
  clientId!: string;

  @Field(() => ID)
  organizationId!: string;
}
