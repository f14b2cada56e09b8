import { Field, ID, InputType } from 'type-graphql';
import { SsoProtocol } from './connection.entity.ts';

@InputType()
export abstract class ProviderInput {
  @Field(() => String, { nullable: true, description: 'For OIDC: a public HTTPS address.' })
  issuer?: string | null;

  @Field(() => String, { nullable: true })
  clientId?: string | null;

  @Field(() => String, { nullable: true })
  clientSecret?: string | null;

  @Field(() => String, { nullable: true, description: "For SAML: the provider's metadata." })
  metadataXml?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'False at first.' })
  acceptsUnverifiedEmail?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'False at first. Turning it off ends the sign-ins that relied on it.',
  })
  providerEnforcesMfa?: boolean | null;
}

@InputType({ description: 'OIDC takes issuer, clientId and clientSecret. SAML takes metadataXml.' })
export class CreateSsoConnectionInput extends ProviderInput {
  @Field(() => SsoProtocol)
  protocol!: SsoProtocol;

  @Field(() => [ID], { description: 'A first sign-in joins with these.' })
  roleIds!: string[];
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateSsoConnectionInput extends ProviderInput {
  @Field(() => Boolean, { nullable: true, description: 'True needs one good sign-in first.' })
  isRequired?: boolean | null;

  @Field(() => [ID], { nullable: true })
  roleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`. The others stay.' })
  addRoleIds?: string[] | null;

  @Field(() => [ID], { nullable: true, description: 'In place of `roleIds`. The others stay.' })
  removeRoleIds?: string[] | null;
}
