import { Field, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { TenantEntity } from '../../platform/index.ts';

export enum DeliveryStatus {
  PENDING = 'PENDING',
  DELIVERED = 'DELIVERED',
  FAILED = 'FAILED',
}

registerEnumType(DeliveryStatus, {
  name: 'WebhookDeliveryStatus',
  description: 'A delivery is pending for as long as it will be tried again.',
});

@ObjectType({ description: 'One event on its way to one webhook, with its last attempt.' })
@Entity('webhook_deliveries')
@Unique(['eventId', 'webhookId', 'organizationId'])
@Index(['organizationId', 'webhookId', 'id'])
@ForeignKey('webhooks', ['organizationId', 'webhookId'], ['organizationId', 'id'], {
  onDelete: 'CASCADE',
})
export class WebhookDelivery extends TenantEntity {
  @Column('uuid')
  webhookId!: string;

  @Field(() => ID, { description: "The audit event's id, sent as `webhook-id`." })
  @Column('uuid')
  @ForeignKey('audit_events', { onDelete: 'CASCADE' })
  eventId!: string;

  @Field(() => String)
  @Column('text')
  eventType!: string;

  @Field(() => DeliveryStatus)
  @Column('text', { default: DeliveryStatus.PENDING })
  status!: DeliveryStatus;

  @Field(() => Int)
  @Column('integer', { default: 0 })
  attempts!: number;

  @Field(() => Date, { nullable: true })
  @Column('timestamptz', { nullable: true })
  lastAttemptAt!: Date | null;

  @Column('timestamptz', { name: 'tenantry_retry_at', nullable: true })
  retryAt!: Date | null;

  @Field(() => Int, { nullable: true })
  @Column('integer', { nullable: true })
  responseStatus!: number | null;

  @Column('text', { nullable: true })
  responseBody!: string | null;

  @Field(() => String, { nullable: true, description: 'Why the last attempt failed.' })
  @Column('text', { nullable: true })
  error!: string | null;
}
