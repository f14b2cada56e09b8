import { Field, ObjectType } from 'type-graphql';
import { Check, Column, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { IdentifiedEntity } from '../../platform/index.ts';

@ObjectType({ description: "A set of permissions: the template's, or one organization's own." })
@Entity('roles')
@Unique(['organizationId', 'id'])
@Index('roles_name_key', { synchronize: false })
@Check('roles_built_in_check', 'built_in IS NULL OR organization_id IS NULL')
export class Role extends IdentifiedEntity {
  /** Null for a template role. */
  @Column('uuid', { nullable: true })
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  organizationId!: string | null;

  /** How code refers to the four first template roles, whatever they are renamed to. */
  @Column('text', { nullable: true, unique: true })
  builtIn!: 'owner' | 'admin' | 'member' | 'billing' | null;

  @Field(() => String)
  @Column('text')
  name!: string;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description!: string | null;
}
