import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { z } from 'zod';
import { because, line, PageArgs } from '../../platform/index.ts';

const MAX_DAYS = 30;

const rules = z.object({
  reason: line(500),
  roleIds: z.array(z.string()).min(1, 'must have at least one entry'),
  expiresAt: z.date().refine(
    (date) => {
      const days = (+date - Date.now()) / 86_400_000;
      return days > 0 && days <= MAX_DAYS;
    },
    because('OUT_OF_RANGE', `must be within the next ${MAX_DAYS} days`),
  ),
});

const noRoles = z.array(z.string()).max(0, 'must be empty with asMemberId');

export const rulesFor = ({ asMemberId }: GrantSupportAccessInput) =>
  asMemberId == null ? rules : rules.extend({ roleIds: noRoles });

@ArgsType()
export class SupportAccessArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: 'Only the grants to this organization.' })
  organizationId?: string | null;
}

@InputType()
export class GrantSupportAccessInput {
  @Field(() => ID)
  organizationId!: string;

  @Field(() => ID)
  userId!: string;

  @Field(() => [ID], { description: 'Template roles.' })
  roleIds!: string[];

  @Field(() => ID, {
    nullable: true,
    description: 'Shows what this member sees, and allows no change. `roleIds` must then be empty.',
  })
  asMemberId?: string | null;

  @Field(() => String, { description: 'The customer reads this in their audit log.' })
  reason!: string;

  @Field(() => Date, { description: `At most ${MAX_DAYS} days ahead.` })
  expiresAt!: Date;
}
