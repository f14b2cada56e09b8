import { Field, ID, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, PrimaryColumn, VirtualColumn } from 'typeorm';
import type { Author } from '../../platform/context.ts';

@ObjectType({ description: 'Nobody can reach it, but its data is kept and it can be restored.' })
@Entity('tenantry_deleted_organizations')
export class DeletedOrganization {
  @Field(() => ID)
  @PrimaryColumn('uuid', { name: 'organization_id' })
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  id!: string;

  @Field(() => String)
  @VirtualColumn('text', {
    query: (alias) => `SELECT name FROM organizations WHERE id = ${alias}.organization_id`,
  })
  name!: string;

  @Field(() => String, { description: 'The one that it had. Another organization may take it.' })
  @Column('text')
  slug!: string;

  /** Whose quota it counted against. The account may be gone. */
  @Column('uuid', { nullable: true })
  founderId!: string | null;

  @Column('jsonb')
  deletedBy!: Pick<Author, 'type' | 'id'>;

  @Field(() => Date)
  @Column('timestamptz')
  deletedAt!: Date;

  @Field(() => Date, { description: 'After this it is erased.' })
  @Column('timestamptz')
  restorableUntil!: Date;
}

/** What the platform's log says of an organization that is deleted, restored or purged. */
export const occurrenceOf = ({ id, slug, name }: Record<'id' | 'slug' | 'name', string>) => ({
  organizationId: null,
  targetId: id,
  changes: { slug, name },
});
