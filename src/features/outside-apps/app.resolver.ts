import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  connectionOf,
  PageArgs,
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { isAllowed, listDelegates, setAllowed } from '../delegates/index.ts';
import { Member } from '../members/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import { disconnectApp } from './app.service.ts';
import { ConnectedApp } from './app.types.ts';

const ConnectedAppConnection = connectionOf('ConnectedApp', ConnectedApp);

@Resolver(() => Organization)
export class ConnectedAppResolver {
  @RequiresOrgScope()
  @FieldResolver(() => ConnectedAppConnection, {
    nullable: true,
    description: "The caller's own, or everyone's with `manage:clients`.",
  })
  connectedApps(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return listDelegates(ctx, 'app', page);
  }

  @RequiresOrgScope()
  @FieldResolver(() => Boolean, { nullable: true })
  allowsApps(@Ctx() ctx: RequestContext) {
    return isAllowed(ctx, 'app');
  }

  @RequiresOrgScope()
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: "Ends the caller's own app with its tokens, or anyone's with `manage:clients`.",
  })
  disconnectApp(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return disconnectApp(ctx, id);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'While this is off, the apps that are connected already are refused too.',
  })
  setAppsAllowed(@Ctx() ctx: RequestContext, @Arg('allowed', () => Boolean) allowed: boolean) {
    return setAllowed(ctx, 'app', allowed);
  }
}

@Resolver(() => ConnectedApp)
export class ConnectedAppFieldsResolver {
  @FieldResolver(() => Member)
  member(@Ctx() ctx: RequestContext, @Root() { memberId }: ConnectedApp) {
    return memberId && ctx.db.loadById(Member, memberId);
  }
}
