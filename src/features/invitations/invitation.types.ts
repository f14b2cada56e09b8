import { Field, ID, ObjectType, registerEnumType } from 'type-graphql';
import { Role } from '../roles/role.entity.ts';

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

@ObjectType({ description: 'An offer of membership to an email address.' })
export class Invitation {
  organizationId!: string;

  @Field(() => ID)
  id!: string;

  @Field(() => String)
  email!: string;

  @Field(() => String)
  organizationName!: string;

  @Field(() => [Role], { description: 'The roles that accepting it gives.' })
  roles!: Role[];

  @Field(() => InvitationStatus)
  status!: InvitationStatus;

  @Field(() => Date)
  expiresAt!: Date;
}
