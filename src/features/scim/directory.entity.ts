import { Ctx, Field, ObjectType } from 'type-graphql';
import { Column, Entity, Unique, VirtualColumn } from 'typeorm';
import { TenantEntity, type Platform, type RequestContext } from '../../platform/index.ts';
import { loadRoles, Role, RoleHolders, type PermissionSet } from '../roles/index.ts';

export const directoryRoles = new RoleHolders('scim_directory_roles', 'directory_id');
export const groupRoles = new RoleHolders('scim_group_roles', 'group_id');

export const baseUrlOf = ({ config }: Platform, { id }: { id: string }) =>
  `${config.PUBLIC_URL}/scim/v2/${id}`;

@ObjectType({ description: 'Lets an identity provider add and remove members, by SCIM 2.0.' })
@Entity('scim_directories')
@Unique(['organizationId'])
@Unique(['organizationId', 'id'])
export class Directory extends TenantEntity {
  @Column('text')
  tokenHash!: string;

  /** What whoever fetched the token held. Null if that was every permission. */
  @Column('jsonb', { nullable: true })
  ceiling!: PermissionSet | null;

  /** `tenantry_directory_ids` may lack older ids than this. Null if it has them all. */
  @Column('uuid', { nullable: true })
  idsKeptFrom!: string | null;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${directoryRoles.roleIdsOf(alias)}` })
  roleIds!: string[];

  @Field(() => [Role], { description: 'Provisioned users join with these.' })
  roles(@Ctx() ctx: RequestContext) {
    return loadRoles(ctx, this.roleIds);
  }

  @Field(() => String, { description: '`/Users` and `/Groups` are below it.' })
  baseUrl(@Ctx() { platform }: RequestContext) {
    return baseUrlOf(platform, this);
  }
}

@ObjectType({ description: "The one time that a directory's token is shown." })
export class DirectoryCredentials {
  @Field(() => Directory)
  directory!: Directory;

  @Field(() => String, { description: 'For `Authorization: Bearer`.' })
  token!: string;
}

@ObjectType({ description: 'A group that the identity provider has sent.' })
@Entity('scim_groups')
@Unique(['organizationId', 'id'])
@Unique('scim_groups_name_key', ['organizationId', 'nameKey'])
export class DirectoryGroup extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name!: string;

  @Column('text')
  nameKey!: string;

  @Column('text', { nullable: true })
  externalId!: string | null;

  @Column('timestamptz', { default: () => 'now()' })
  updatedAt!: Date;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${groupRoles.roleIdsOf(alias)}` })
  roleIds!: string[];

  @Field(() => [Role], { description: 'Its users have these for as long as they are in it.' })
  roles(@Ctx() ctx: RequestContext) {
    return loadRoles(ctx, this.roleIds);
  }
}
