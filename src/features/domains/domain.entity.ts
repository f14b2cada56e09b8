import { domainToASCII } from 'node:url';
import { Ctx, Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index, Unique, VirtualColumn } from 'typeorm';
import { TenantEntity, type RequestContext } from '../../platform/index.ts';
import { loadRoles, Role, RoleHolders } from '../roles/index.ts';

export const domainRoles = new RoleHolders('email_domain_roles', 'domain_id');

@ObjectType({ description: 'A domain of email addresses that the organization says is its own.' })
@Entity('email_domains')
@Unique(['organizationId', 'id'])
@Unique(['organizationId', 'name'])
@Index('email_domains_verified_key', ['name'], { unique: true, where: 'is_verified' })
export class Domain extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => Boolean)
  @Column('boolean', { default: false })
  isVerified!: boolean;

  /** It was verified when the organization was deleted. Required sign-on goes on covering it. */
  @Column('boolean', { default: false })
  wasVerified!: boolean;

  @Field(() => String, { description: 'Where the TXT record goes.' })
  get txtName(): string {
    return `_domain-verification.${domainToASCII(this.name)}`;
  }

  @Field(() => String, { description: 'What the TXT record says.' })
  @Column('text')
  txtValue!: string;

  @Field(() => String, { nullable: true, description: 'Why the last `verifyDomain` failed.' })
  @Column('text', { nullable: true })
  verificationProblem!: string | null;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${domainRoles.roleIdsOf(alias)}` })
  roleIds!: string[];

  @Field(() => [Role], { description: 'Users of the domain join with these. None means off.' })
  autoJoinRoles(@Ctx() ctx: RequestContext) {
    return loadRoles(ctx, this.roleIds);
  }
}
