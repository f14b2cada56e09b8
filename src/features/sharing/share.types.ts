import { Field, ID, InputType, ObjectType, registerEnumType } from 'type-graphql';
import type { ShareLevel } from '../../platform/index.ts';

export const ShareLevels = { VIEW: 'VIEW', EDIT: 'EDIT', MANAGE: 'MANAGE' } as const;

registerEnumType(ShareLevels, {
  name: 'ShareLevel',
  description: 'VIEW reads, EDIT also changes, and MANAGE also deletes and shares.',
});

@ObjectType({ description: 'With one member or one team.' })
export class Share {
  @Field(() => ID)
  id!: string;

  @Field(() => ShareLevels)
  level!: ShareLevel;

  organizationId!: string;
  rowId!: string;
  memberId!: string | null;
  teamId!: string | null;
}

@InputType({ description: 'Give either `memberId` or `teamId`.' })
export class ShareInput {
  @Field(() => ID, { nullable: true })
  memberId?: string | null;

  @Field(() => ID, { nullable: true })
  teamId?: string | null;

  @Field(() => ShareLevels)
  level!: ShareLevel;
}
