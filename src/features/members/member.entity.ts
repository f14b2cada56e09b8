import { Field, ID, ObjectType } from 'type-graphql';
import { Column, Entity, Index, JoinColumn, ManyToOne, Unique, VirtualColumn } from 'typeorm';
import { TenantEntity } from '../../platform/index.ts';
import { User } from '../accounts/user.entity.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import type { Role } from '../roles/role.entity.ts';

export const memberRoles = new RoleHolders('member_roles', 'member_id');

/** Relate to this, not to User, for someone who must be in the organization: an assignee, say. */
@ObjectType({ description: "A user's membership of an organization." })
@Entity('members')
@Unique(['userId', 'organizationId'])
@Index('members_name_idx', { synchronize: false })
@Index('members_email_idx', { synchronize: false })
export class Member extends TenantEntity {
  @Field(() => ID, { description: "The membership's id, not the user's." })
  override id!: string;

  @Column('uuid')
  userId!: string;

  @ManyToOne(() => User, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'user_id' })
  user?: User;

  /** Name and address in `search_form`. A trigger keeps this and the next two up to date. */
  @Column('text', { select: false })
  searchText?: string;

  @Column({ type: 'text', select: false, collation: 'human', default: '' })
  sortName?: string;

  @Column({ type: 'text', select: false, collation: 'human', default: '' })
  sortEmail?: string;

  @Field(() => Boolean, {
    description: 'Of a shareable type, a guest sees only what is shared with them.',
  })
  @Column('boolean', { name: 'tenantry_is_guest', default: false })
  isGuest!: boolean;

  @Column('timestamptz', { nullable: true })
  chosenAsDefaultAt!: Date | null;

  @VirtualColumn('uuid', { query: (alias) => `SELECT ${memberRoles.roleIdsOf(alias)}` })
  roleIds!: string[];

  roles?: Role[];
}

/** A member with its user and roles already loaded. */
export type FullMember = Member & { user: User; roles: Role[] };
