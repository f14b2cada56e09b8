import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Unique } from 'typeorm';
import { TenantEntity } from '../../src/platform/index.ts';

@ObjectType({ description: "One of an organization's widgets." })
@Entity('widgets')
@Unique(['organizationId', 'id'])
export class Widget extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;
}
