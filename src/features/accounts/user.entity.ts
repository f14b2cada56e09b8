import { Column, Entity } from 'typeorm';
import { RecordEntity } from '../../platform/db/base.entity.ts';

/** Shared between organizations. The tenant role sees only its own organization's members. */
@Entity('users')
export class User extends RecordEntity {
  @Column('text', { unique: true })
  email!: string;

  @Column('text')
  name!: string;

  @Column('boolean', { default: false })
  emailVerified!: boolean;

  @Column('boolean', { default: false })
  isOperator!: boolean;

  @Column('timestamptz', { nullable: true })
  suspendedAt!: Date | null;

  /** Browser sessions that began before this second no longer count. */
  @Column('timestamptz', { default: () => "date_trunc('second', now())" })
  sessionsValidFrom!: Date;
}
