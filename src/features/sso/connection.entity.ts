import { Ctx, Field, ObjectType, registerEnumType } from 'type-graphql';
import { Column, Entity, Unique, VirtualColumn } from 'typeorm';
import { TenantEntity, type Platform, type RequestContext } from '../../platform/index.ts';
import { loadRoles, Role, RoleHolders } from '../roles/index.ts';
import { enforcedDomains } from './requirement.ts';

export enum SsoProtocol {
  OIDC = 'OIDC',
  SAML = 'SAML',
}

registerEnumType(SsoProtocol, { name: 'SsoProtocol', description: 'OpenID Connect or SAML 2.0.' });

export const connectionRoles = new RoleHolders('sso_connection_roles', 'connection_id');

/** Each connection has its own, so that one provider's answer is never taken for another's. */
export function addressesOf({ config }: Platform, { id }: { id: string }) {
  const base = `${config.PUBLIC_URL}/sso/${id}`;
  return { entityId: base, callbackUrl: `${base}/callback`, metadataUrl: `${base}/metadata` };
}

@ObjectType({ description: "The organization's own identity provider." })
@Entity('sso_connections')
@Unique(['organizationId', 'id'])
export class SsoConnection extends TenantEntity {
  @Field(() => SsoProtocol)
  @Column('text')
  protocol!: SsoProtocol;

  @Field(() => Boolean, {
    description: 'The setting. `enforcedDomains` says whom it is in force for.',
  })
  @Column('boolean', { default: false })
  isRequired!: boolean;

  @Field(() => Boolean, {
    description:
      'Lets in an address in a verified domain although the provider says `email_verified: false`.',
  })
  @Column('boolean', { default: false })
  acceptsUnverifiedEmail!: boolean;

  @Field(() => Boolean, {
    description:
      "The administrator's word that the provider asks for a second factor, for one that does not say so.",
  })
  @Column('boolean', { default: false })
  providerEnforcesMfa!: boolean;

  @Field(() => String, { description: "For SAML, the provider's entity id." })
  @Column('text')
  issuer!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  clientId!: string | null;

  @Column('text', { nullable: true })
  encryptedSecret!: string | null;

  @Column('text', { nullable: true })
  signOnUrl!: string | null;

  @Column('boolean', { default: false })
  usesPostBinding!: boolean;

  @Column('text', { array: true, default: '{}' })
  certificates!: string[];

  /** Counts the changes to the six columns above. */
  @Column('integer', { default: 0 })
  revision!: number;

  /** Ours, for encrypted assertions. Both are made when our metadata is first read. */
  @Column('text', { nullable: true })
  encryptionCertificate!: string | null;

  @Column('text', { nullable: true })
  encryptedPrivateKey!: string | null;

  @Field(() => Date, { nullable: true, description: 'With the present settings.' })
  @Column('timestamptz', { nullable: true })
  lastSignInAt!: Date | null;

  @Field(() => String, { nullable: true, description: 'Why the last failed sign-in failed.' })
  @Column('text', { nullable: true })
  lastError!: string | null;

  @Field(() => Date, { nullable: true })
  @Column('timestamptz', { nullable: true })
  lastErrorAt!: Date | null;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${connectionRoles.roleIdsOf(alias)}` })
  roleIds!: string[];

  @Field(() => [String], {
    description:
      'The domains whose users, other than owners, must use single sign-on. If there are none, `isRequired` has no effect until a domain is verified.',
  })
  enforcedDomains(@Ctx() ctx: RequestContext) {
    return ctx.load(enforcedDomains, this.id);
  }

  @Field(() => [Role], { description: 'A first sign-in joins with these.' })
  roles(@Ctx() ctx: RequestContext) {
    return loadRoles(ctx, this.roleIds);
  }

  @Field(() => String, {
    description:
      'Where the identity provider answers: the redirect URI, or the assertion consumer.',
  })
  callbackUrl(@Ctx() { platform }: RequestContext) {
    return addressesOf(platform, this).callbackUrl;
  }

  @Field(() => String, { nullable: true, description: 'For SAML: our name, and the audience.' })
  entityId(@Ctx() { platform }: RequestContext) {
    return this.protocol === SsoProtocol.SAML ? addressesOf(platform, this).entityId : null;
  }

  @Field(() => String, { nullable: true, description: 'For SAML: our metadata.' })
  metadataUrl(@Ctx() { platform }: RequestContext) {
    return this.protocol === SsoProtocol.SAML ? addressesOf(platform, this).metadataUrl : null;
  }
}
