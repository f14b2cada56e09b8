import { Field, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { RequiresOrgScope, RecordEntity } from '../../platform/index.ts';
import { manageBilling } from './permissions.ts';

@ObjectType({ description: 'A tenant. A refused field is null, and leaves the others intact.' })
@Entity('organizations')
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

  @RequiresOrgScope(manageBilling)
  @Field(() => String, { nullable: true, description: 'Where invoices go.' })
  @Column('text', { nullable: true })
  billingEmail!: string | null;

  /** How `@requiresOrgScope` tells whose fields these are. */
  get organizationId(): string {
    return this.id;
  }
}
