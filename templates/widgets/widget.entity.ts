import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Unique } from 'typeorm';
import { description, name, Settable, TenantEntity } from '../../src/platform/index.ts';

@ObjectType({ description: "One of an organization's widgets." })
@Entity('widgets')
@Unique(['organizationId', 'id'])
export class Widget extends TenantEntity {
  @Field(() => String)
  @Column('text')
  @Settable(name)
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  @Settable(description)
  description!: string | null;
}
