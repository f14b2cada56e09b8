import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index } from 'typeorm';
import { description, name, Settable, Shareable } from '../../platform/index.ts';
import { readProjects, writeProjects } from './permissions.ts';

@ObjectType({ description: "One of an organization's projects." })
@Entity('projects')
@Index(['organizationId', 'id'])
export class Project extends Shareable({ read: readProjects, write: writeProjects }) {
  @Field(() => String)
  @Column('text')
  @Settable(name)
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  @Settable(description)
  description!: string | null;
}
