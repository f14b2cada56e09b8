import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  RequiresOrgScope,
  type RequestContext,
  type ShareableEntity,
} from '../../platform/index.ts';
import { Share, ShareInput, ShareLevels } from './share.types.ts';
import type { ShareableType } from './shareable-type.ts';
import * as service from './sharing.service.ts';

/** The fields and mutations of one shareable type. */
export function resolverFor(type: ShareableType): new () => object {
  const { entity, name, write } = type;

  @Resolver(() => entity)
  class SharingResolver {
    @FieldResolver(() => ShareLevels, {
      description: "What sharing lets the caller do. Each field's own permission is needed too.",
    })
    viewerLevel(@Ctx() ctx: RequestContext, @Root() { id }: ShareableEntity) {
      return service.viewerLevel(ctx, type, id);
    }

    @FieldResolver(() => Boolean, {
      description: 'Whether the caller manages it, and is its creator or has `manage:restricted`.',
    })
    viewerMayRestrict(@Ctx() ctx: RequestContext, @Root() { id }: ShareableEntity) {
      return service.viewerMayRestrict(ctx, id);
    }

    @FieldResolver(() => [Share], {
      nullable: true,
      description: 'Oldest first. Null below MANAGE.',
    })
    shares(@Ctx() ctx: RequestContext, @Root() { id }: ShareableEntity) {
      return service.listShares(ctx, id);
    }

    @RequiresOrgScope(write)
    @ChangesAccess()
    @Mutation(() => entity, {
      name: `set${name}Restricted`,
      nullable: true,
      description: 'Needs MANAGE. To restrict, also be its creator or have `manage:restricted`.',
    })
    setRestricted(
      @Ctx() ctx: RequestContext,
      @Arg('id', () => ID) id: string,
      @Arg('isRestricted', () => Boolean) isRestricted: boolean,
    ) {
      return service.setRestricted(ctx, type, id, isRestricted);
    }

    @RequiresOrgScope(write)
    @ChangesAccess()
    @Mutation(() => Share, {
      name: `share${name}`,
      nullable: true,
      description: 'Needs MANAGE. Sharing again with the same member or team changes the level.',
    })
    share(
      @Ctx() ctx: RequestContext,
      @Arg('id', () => ID) id: string,
      @Arg('input', () => ShareInput) input: ShareInput,
    ) {
      return service.share(ctx, type, id, input);
    }

    @RequiresOrgScope(write)
    @ChangesAccess()
    @Mutation(() => ID, {
      name: `unshare${name}`,
      nullable: true,
      description: "Needs MANAGE. Counts from the next request. Returns the share's id.",
    })
    unshare(
      @Ctx() ctx: RequestContext,
      @Arg('id', () => ID) id: string,
      @Arg('shareId', () => ID) shareId: string,
    ) {
      return service.unshare(ctx, type, id, shareId);
    }
  }
  return SharingResolver;
}
