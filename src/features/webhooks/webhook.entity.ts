import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Unique } from 'typeorm';
import { TenantEntity } from '../../platform/index.ts';

@ObjectType({ description: "An endpoint that is sent the organization's events." })
@Entity('webhooks')
@Unique(['organizationId', 'id'])
export class Webhook extends TenantEntity {
  @Field(() => String)
  @Column('text')
  url!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;

  @Field(() => [String], { description: 'Actions, such as `member.added`, or `member.*` or `*`.' })
  @Column('text', { array: true })
  eventTypes!: string[];

  /** Of those who added the patterns to `eventTypes`. A pattern matches only what these can read. */
  @Column('text', { name: 'tenantry_permissions', array: true, default: '{}' })
  permissions!: string[];

  @Field(() => Boolean)
  @Column('boolean', { default: true })
  isEnabled!: boolean;

  @Field(() => Boolean, {
    description:
      'Whether it gets the events of restricted rows: whoever last gave its `url` had `manage:restricted`, and so had each who edited it since.',
  })
  @Column('boolean', { default: false })
  receivesRestricted!: boolean;

  @Field(() => String, { nullable: true, description: 'Set if it was switched off for failing.' })
  @Column('text', { nullable: true })
  disabledReason!: string | null;
}

@ObjectType({ description: 'The one time that a secret is shown.' })
export class WebhookCredentials {
  @Field(() => Webhook)
  webhook!: Webhook;

  @Field(() => String, { description: 'For verifying Standard Webhooks signatures.' })
  secret!: string;
}
