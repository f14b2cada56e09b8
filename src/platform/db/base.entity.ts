import { Field, ID, ObjectType } from 'type-graphql';
import { Column, CreateDateColumn, ForeignKey, PrimaryColumn } from 'typeorm';

@ObjectType()
export abstract class IdentifiedEntity {
  /** A UUIDv7: it sorts by time of creation, which makes it the key that lists page by. */
  @Field(() => ID)
  @PrimaryColumn('uuid', { default: () => 'uuid_v7()' })
  id!: string;
}

@ObjectType()
export abstract class RecordEntity extends IdentifiedEntity {
  @Field(() => Date)
  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;
}

/** A row that belongs to one organization. Its migration calls `isolate_tenant_table`. */
@ObjectType()
export abstract class TenantEntity extends RecordEntity {
  @Column('uuid')
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  organizationId!: string;
}
