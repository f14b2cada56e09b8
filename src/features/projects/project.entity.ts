import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index } from 'typeorm';
import { TenantEntity } from '../../platform/index.ts';

@ObjectType({ description: "One of an organization's projects." })
@Entity('projects')
@Index(['organizationId', 'id'])
export class Project extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;
}
