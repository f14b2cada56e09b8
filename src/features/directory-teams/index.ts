import { optionalMigrations } from '../../platform/index.ts';
import { memberTeams, type KeepsTeams } from '../member-teams/index.ts';
import { scim, type FollowsGroups } from '../scim/index.ts';
import { afterGroupChange, afterJoin, placeNewMembers } from './sync.ts';
import * as resolvers from './tie.resolver.ts';
import { assertMayFillTiedTeams, assertNotTied } from './tie.service.ts';

/** A feature of its own, so that `scim` and `memberTeams` each work without the other. */
export const directoryTeams: FollowsGroups & KeepsTeams = {
  needs: { memberTeams, scim },
  migrations: optionalMigrations.directoryTeams,
  resolvers: Object.values(resolvers),
  eventListeners: [placeNewMembers],
  groupFollower: { afterGroupChange, afterJoin, beforeRotation: assertMayFillTiedTeams },
  beforeTeamMembersChange: assertNotTied,
};
