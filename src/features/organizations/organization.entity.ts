import { GraphQLJSONObject } from 'graphql-scalars';
import { Field, ObjectType } from 'type-graphql';
import { Column, DeleteDateColumn, Entity, Index } from 'typeorm';
import { RequiresNonGuest, RequiresOrgScope, RecordEntity } from '../../platform/index.ts';
import { manageBilling } from './permissions.ts';

@ObjectType({ description: 'A tenant. A refused field is null, and leaves the others intact.' })
@Entity('organizations')
@Index(['id'], { where: 'closed_at IS NOT NULL' })
@Index('tenantry_barred_organizations_idx', { synchronize: false })
export class Organization extends RecordEntity {
  @Field(() => String, { description: 'Unique, and fit for a URL.' })
  @Column('text', { unique: true })
  slug!: string;

  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;

  @Field(() => String, { nullable: true, description: 'An http or https URL.' })
  @Column('text', { nullable: true })
  logoUrl!: string | null;

  @RequiresOrgScope()
  @RequiresNonGuest()
  @Field(() => GraphQLJSONObject, {
    nullable: true,
    description: 'Whatever your app keeps here. Every member can read it, but no guest.',
  })
  @Column('jsonb', { nullable: true })
  metadata!: object | null;

  @RequiresOrgScope(manageBilling)
  @Field(() => String, { nullable: true, description: 'Where invoices go.' })
  @Column('text', { nullable: true })
  billingEmail!: string | null;

  @Field(() => Date, {
    nullable: true,
    description: 'Set while an operator has suspended it. Only support staff get in then.',
  })
  @Column('timestamptz', { name: 'tenantry_suspended_at', nullable: true })
  suspendedAt!: Date | null;

  /** Name and slug in `search_form`, for operators. A trigger keeps it up to date. */
  @Column('text', { select: false })
  tenantrySearchText?: string;

  /** Set while it is deleted or held. TypeORM then finds it only `withDeleted`. */
  @DeleteDateColumn({ type: 'timestamptz' })
  closedAt?: Date | null;

  /** How `@requiresOrgScope` tells whose fields these are. */
  get organizationId(): string {
    return this.id;
  }
}

/** For SQL that runs across tenants, about a row with an `organization_id`. */
export const IS_OF_OPEN_ORGANIZATION =
  'organization_id NOT IN (SELECT id FROM organizations WHERE closed_at IS NOT NULL)';
