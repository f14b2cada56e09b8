import { Field, ID, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, Unique } from 'typeorm';
import type { Names } from '../../platform/events/names.ts';
import { RecordEntity, type Delegate } from '../../platform/index.ts';

/** Written by `recordEvent` alone. The tenant role can only read it. */
@ObjectType({ description: 'One change: who did what to which thing.' })
@Entity('audit_events')
@Unique(['organizationId', 'sequence'])
@Index(['id'], { where: 'organization_id IS NULL' })
@Index('tenantry_events_of_target', ['targetId', 'id'])
@Index('tenantry_events_of_person', ['personId', 'id'], { where: 'tenantry_person_id IS NOT NULL' })
@Index(['actorId'], { where: "actor_type = 'user'" })
@Index('audit_events_addresses_idx', { synchronize: false })
@Index('tenantry_events_with_picture', { synchronize: false })
@Index('audit_events_user_idx', { synchronize: false })
@Index('audit_events_created_at_idx', { synchronize: false })
export class AuditEvent extends RecordEntity {
  /** Null for an event of the platform. */
  @Column('uuid', { nullable: true })
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  organizationId!: string | null;

  /** Counts the organization's events in the order of their commits, without gaps. */
  @Column('bigint', { nullable: true })
  sequence!: string | null;

  @Field(() => String, { description: 'Such as `member.removed`.' })
  @Column('text')
  action!: string;

  @Field(() => String, { description: '`user`, `machine`, or `system` for imports and the CLI.' })
  @Column('text')
  actorType!: string;

  @Field(() => ID, { nullable: true, description: "The user's id or the client's." })
  @Column('text', { nullable: true })
  actorId!: string | null;

  @Field(() => ID, { nullable: true, description: 'Set if the actor worked under support access.' })
  @Column('uuid', { nullable: true })
  supportAccessId!: string | null;

  /** The key or app that acted for the actor. It is a copy, because the event outlives it. */
  @Column('jsonb', { name: 'tenantry_delegate', nullable: true })
  delegate!: Delegate | null;

  @Field(() => ID, { nullable: true })
  @Column('text', { nullable: true })
  targetId!: string | null;

  @Column('jsonb')
  changes!: object;

  /** The user whom it is about, if any. */
  @Column('uuid', { name: 'tenantry_person_id', nullable: true })
  personId!: string | null;

  /** Null in an event from before names were copied. */
  @Column('jsonb', { name: 'tenantry_names', nullable: true })
  names!: Names | null;

  @Column('text', { name: 'tenantry_ip_address', nullable: true })
  ipAddress!: string | null;

  @Column('text', { name: 'tenantry_user_agent', nullable: true })
  userAgent!: string | null;
}
