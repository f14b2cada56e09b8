import { Field, ID, ObjectType, registerEnumType } from 'type-graphql';

export enum FactorType {
  TOTP = 'TOTP',
  PASSKEY = 'PASSKEY',
}
registerEnumType(FactorType, { name: 'FactorType' });

@ObjectType({ description: 'An authenticator app or a passkey.' })
export class Factor {
  @Field(() => ID)
  id!: string;

  @Field(() => FactorType)
  type!: FactorType;

  @Field(() => String)
  name!: string;

  @Field(() => Date)
  createdAt!: Date;

  @Field(() => Date, { nullable: true })
  lastUsedAt!: Date | null;
}

@ObjectType({ description: 'What an authenticator app needs. It lasts 10 minutes.' })
export class TotpEnrollment {
  @Field(() => String, { description: 'In base32, for typing in.' })
  secret!: string;

  @Field(() => String, { description: 'An `otpauth:` URI, to show as a QR code.' })
  uri!: string;
}
