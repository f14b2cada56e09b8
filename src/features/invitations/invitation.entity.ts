import { Field, ObjectType, registerEnumType } from 'type-graphql';
import { Check, Column, CreateDateColumn, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { IdentifiedEntity } from '../../platform/index.ts';
import type { Role } from '../roles/role.entity.ts';

export enum InvitationStatus {
  PENDING = 'PENDING',
  ACCEPTED = 'ACCEPTED',
  DECLINED = 'DECLINED',
  REVOKED = 'REVOKED',
  EXPIRED = 'EXPIRED',
}

registerEnumType(InvitationStatus, {
  name: 'InvitationStatus',
  description: 'Only a pending invitation can be accepted.',
});

const IS_OPEN = "status = 'PENDING'";

/** The tenant role may read only the columns that are selected here. */
@ObjectType({ description: 'An offer of membership to an email address.' })
@Entity('invitations')
@Unique(['organizationId', 'id'])
@Index('invitations_pending_key', ['organizationId', 'email'], { unique: true, where: IS_OPEN })
@Index(['email'])
@Check('invitations_status_check', `status IN ('${Object.values(InvitationStatus).join("', '")}')`)
@Check('invitations_sender_type_check', "sender_type IN ('user', 'machine')")
export class Invitation extends IdentifiedEntity {
  @Column('uuid')
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  organizationId!: string;

  @Field(() => String)
  @Column('text')
  email!: string;

  @Field(() => Boolean, { description: 'Whether accepting it makes a guest.' })
  @Column('boolean', { name: 'tenantry_is_guest', default: false })
  isGuest!: boolean;

  /** As stored. One that is past `expiresAt` has expired, whatever this says. */
  @Column('text', { default: InvitationStatus.PENDING })
  status!: InvitationStatus;

  @Field(() => Date)
  @Column('timestamptz')
  expiresAt!: Date;

  @Field(() => Date)
  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;

  @Column('text', { unique: true, select: false })
  tokenHash?: string;

  @Column('text', { select: false })
  senderType?: 'user' | 'machine';

  @Column('text', { select: false })
  senderId?: string;
}

/** An invitation as our own queries read it. */
export type FullInvitation = Invitation & { organizationName: string; roles: Role[] };
