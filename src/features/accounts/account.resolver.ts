import { GraphQLJSONObject } from 'graphql-scalars';
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver } from 'type-graphql';
import { RequiresAccount, RequiresToken, type RequestContext } from '../../platform/index.ts';
import { PasswordArg, UpdateProfileInput } from './account.inputs.ts';
import * as service from './account.service.ts';
import { AccountDeletionBlocker } from './deletion-blockers.ts';
import { checkAccountDeletion, deleteAccount } from './deletion.service.ts';
import { requestEmailChange } from './email-change.service.ts';
import { changePassword } from './password.service.ts';
import { exportPersonalData } from './personal-data.ts';
import { hashFirst } from './reauthentication.ts';
import { Viewer } from './user.types.ts';

@Resolver(() => Viewer)
export class AccountResolver {
  @RequiresToken()
  @Query(() => Viewer, { nullable: true, description: "The token's user. Null for a machine." })
  viewer(@Ctx() ctx: RequestContext) {
    return ctx.caller.type === 'user' ? service.currentUser(ctx) : null;
  }

  @FieldResolver(() => ID, {
    nullable: true,
    description:
      "Set if an organization's identity provider signed the user in. The sign-in then reaches that organization alone, and no field under `@requiresAccount`.",
  })
  confinedToOrganizationId(@Ctx() ctx: RequestContext) {
    return ctx.access.confinedTo;
  }

  @RequiresAccount()
  @FieldResolver(() => [String], {
    nullable: true,
    description:
      'Those that the user has a credential for, such as `password`, `passkey` or `social:github`. The last credential cannot be removed.',
  })
  signInMethods(@Ctx() ctx: RequestContext) {
    return service.signInMethodsOf(ctx, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => Viewer, { nullable: true, description: "Changes the caller's profile." })
  updateProfile(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => UpdateProfileInput) input: UpdateProfileInput,
  ) {
    return service.updateProfile(ctx, input);
  }

  @RequiresAccount()
  @Mutation(() => Viewer, {
    nullable: true,
    description: 'Mails a new link to verify the address.',
  })
  resendVerification(@Ctx() ctx: RequestContext) {
    return service.resendVerification(ctx);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: "Ends every other sign-in, with its tokens. Returns the user's id.",
  })
  changePassword(
    @Ctx() ctx: RequestContext,
    @Arg('currentPassword', () => String) currentPassword: string,
    @Arg('newPassword', () => String) newPassword: string,
  ) {
    return hashFirst(ctx, { password: currentPassword, newPassword }, (newHash) =>
      changePassword(ctx, { currentPassword, newPassword }, newHash),
    );
  }

  @RequiresAccount()
  @Mutation(() => Viewer, {
    nullable: true,
    description: 'Takes effect when the link mailed to the new address is confirmed.',
  })
  requestEmailChange(
    @Ctx() ctx: RequestContext,
    @Arg('email', () => String) email: string,
    @PasswordArg() password?: string | null,
  ) {
    return hashFirst(ctx, { password }, () => requestEmailChange(ctx, { email, password }));
  }

  @RequiresAccount()
  @Mutation(() => GraphQLJSONObject, {
    nullable: true,
    description: 'What is stored about the caller, for them to download.',
  })
  exportPersonalData(@Ctx() ctx: RequestContext) {
    return exportPersonalData(ctx);
  }

  @RequiresAccount()
  @Mutation(() => [AccountDeletionBlocker], {
    nullable: true,
    description:
      'All that `deleteAccount` would be refused for. It is a dry run, which changes nothing.',
  })
  checkAccountDeletion(@Ctx() ctx: RequestContext) {
    return checkAccountDeletion(ctx);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description:
      "Leaves every organization, deletes the caller's account, and erases their name and address from the audit log. Returns its id.",
  })
  deleteAccount(@Ctx() ctx: RequestContext, @PasswordArg() password?: string | null) {
    return hashFirst(ctx, { password }, () => deleteAccount(ctx, password));
  }
}
