import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index } from 'typeorm';
import { Shareable } from '../../platform/index.ts';
import { readProjects, writeProjects } from './permissions.ts';

@ObjectType({ description: "One of an organization's projects." })
@Entity('projects')
@Index(['organizationId', 'id'])
export class Project extends Shareable({ read: readProjects, write: writeProjects }) {
  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;
}
