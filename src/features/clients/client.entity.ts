import { Check, Column, CreateDateColumn, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { SigningAlgorithm } from '../../platform/auth/token-names.ts';

export const CLIENT_TYPES = ['spa', 'web', 'native', 'machine'] as const;
export type ClientType = (typeof CLIENT_TYPES)[number];

/** An OAuth client: an app in a browser (`spa`), on a server (`web`) or on a device (`native`), or a `machine`. */
@Entity('clients')
@Check(
  'clients_reach_check',
  "NOT (is_global OR is_operator) OR (type = 'machine' AND owner_organization_id IS NULL)",
)
export class Client {
  @PrimaryColumn('text')
  id!: string;

  /** Set for a machine client that a tenant made. An operator's clients have no owner. */
  @Column('uuid', { nullable: true })
  @ForeignKey('organizations', { onDelete: 'CASCADE' })
  @Index()
  ownerOrganizationId!: string | null;

  @Column('text')
  name!: string;

  @Column('text')
  @Index()
  type!: ClientType;

  @Column('text', { array: true, default: '{}' })
  redirectUris!: string[];

  @Column('text', { array: true, default: '{}' })
  postLogoutRedirectUris!: string[];

  @Column('boolean', { default: false })
  isGlobal!: boolean;

  @Column('boolean', { default: false })
  isOperator!: boolean;

  @Column('boolean', { default: false })
  allowsTokenExchange!: boolean;

  @Column('boolean', { default: false })
  deviceFlow!: boolean;

  /** Not ours: it needs each user's consent, and gets one organization. */
  @Column('boolean', { name: 'tenantry_is_outside', default: false })
  isOutside!: boolean;

  /** Where the hosted pages send people on to. */
  @Column('text', { nullable: true })
  appUrl!: string | null;

  /** Null for SIGNING_ALGORITHM. */
  @Column('text', { nullable: true })
  idTokenAlgorithm!: SigningAlgorithm | null;

  /** Set while an operator has stopped it. */
  @Column('timestamptz', { nullable: true })
  suspendedAt!: Date | null;

  @CreateDateColumn({ type: 'timestamptz' })
  createdAt!: Date;
}
