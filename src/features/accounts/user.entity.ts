import { Field, ObjectType } from 'type-graphql';
import { Column, CreateDateColumn, Entity } from 'typeorm';
import { IdentifiedEntity } from '../../platform/index.ts';

/**
 * Shared between organizations. The tenant role sees only its own organization's members.
 * A `@Field` here shows on Viewer and Account too, and to everyone who can list members.
 */
@ObjectType({ description: 'A person, as the members of their organizations see them.' })
@Entity('users')
export class User extends IdentifiedEntity {
  @Field(() => String)
  @Column('text', { unique: true })
  email!: string;

  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true, description: 'An http or https URL.' })
  @Column('text', { nullable: true })
  avatarUrl!: string | null;

  @Column('text', { nullable: true })
  locale!: string | null;

  @Column('boolean', { default: false })
  emailVerified!: boolean;

  @Column('boolean', { default: false })
  isOperator!: boolean;

  @Column('timestamptz', { nullable: true })
  suspendedAt!: Date | null;

  /** Of the password hash that an import gave it, which a repeated import must not bring back. */
  @Column('text', { nullable: true, select: false })
  importedHashDigest?: string | null;

  /** Name and address in `search_form`, for operators. A trigger keeps it up to date. */
  @Column('text', { select: false })
  tenantrySearchText?: string;

  /** Browser sessions that began before this second no longer count. */
  @Column('timestamptz', { default: () => "date_trunc('second', now())" })
  sessionsValidFrom!: Date;

  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;
}
