import type { Context, Feature, RequestContext } from '../../platform/index.ts';
import type { DirectoryContext } from './memberships.ts';

/** Keeps something in step with the groups, in the directory's transaction. Throw to refuse the change. */
interface GroupFollower {
  /** These users were put into the group or taken out. A group is emptied before it is deleted. */
  afterGroupChange(ctx: DirectoryContext, groupId: string, entryIds: string[]): Promise<void>;
  /** The user is active, and may have just become a member. */
  afterJoin(ctx: DirectoryContext, entryId: string): Promise<void>;
  /** The caller is about to get a token that can put anyone into any group. */
  beforeRotation(ctx: RequestContext): Promise<void>;
}

export interface FollowsGroups extends Feature {
  groupFollower?: GroupFollower;
}

export const followersOf = ({ platform }: Context) =>
  platform.catalogue.features.flatMap(({ groupFollower }: FollowsGroups) => groupFollower ?? []);
