import { Field, ID, ObjectType } from 'type-graphql';
import { AppError, type Context } from '../../platform/index.ts';

@ObjectType({ description: 'One reason why an account cannot be deleted now.' })
export class AccountDeletionBlocker {
  @Field(() => String, { description: "An error code, such as `LAST_OWNER`, or a feature's own." })
  code!: AppError['code'];

  @Field(() => String, { description: 'What is in the way, and what to do about it.' })
  message!: string;

  @Field(() => String, { nullable: true, description: 'Of the organization that needs an owner.' })
  organizationSlug?: string;

  @Field(() => ID, { nullable: true, description: 'Of the one that must be kept or disowned.' })
  heldOrganizationId?: string;
}

type Blockers = readonly AccountDeletionBlocker[];

/** Has the code of the first blocker, and names them all. */
class DeletionRefused extends AppError {
  constructor(
    first: AccountDeletionBlocker,
    readonly blockers: Blockers,
    details?: AppError['details'],
  ) {
    super(first.code, blockers.map(({ message }) => message).join(' '), details);
    this.extensions.blockers = blockers;
  }
}

/** Throws, unless there are none. */
export function refuseDeletion(blockers: Blockers, details?: AppError['details']): void {
  if (blockers[0]) throw new DeletionRefused(blockers[0], blockers, details);
}

export const blockersIn = (refusal: AppError): Blockers =>
  refusal instanceof DeletionRefused
    ? refusal.blockers
    : [{ code: refusal.code, message: refusal.message }];

/** Runs one step of a deletion. If that refuses, it alone is undone, so that the others can be asked too. */
export async function refusalOf(ctx: Context, step: () => Promise<unknown>) {
  try {
    await ctx.acrossTenants.transaction(step);
    return undefined;
  } catch (error) {
    // A busy server is nothing that the user could clear away.
    if (error instanceof AppError && error.details.retryAfter === undefined) return error;
    throw error;
  }
}
