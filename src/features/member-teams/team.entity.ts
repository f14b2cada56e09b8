import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Unique, VirtualColumn } from 'typeorm';
import { TenantEntity } from '../../platform/index.ts';
import { RoleHolders } from '../roles/index.ts';

export const teamRoles = new RoleHolders('tenantry_team_roles', 'team_id');

@ObjectType({ description: 'A group of members, for giving roles and shares to all of them.' })
@Entity('tenantry_teams')
@Unique(['organizationId', 'id'])
@Unique(['organizationId', 'nameKey'])
export class Team extends TenantEntity {
  @Field(() => String, { description: 'Unique in the organization, whatever its letter case.' })
  @Column('text')
  name!: string;

  /** The name in the form in which look-alikes are equal. */
  @Column('text', { select: false })
  nameKey?: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${teamRoles.roleIdsOf(alias)}` })
  roleIds!: string[];
}
