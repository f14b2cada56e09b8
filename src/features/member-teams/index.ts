import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { TeamAtStakeResolver } from './at-stake.resolver.ts';
import * as events from './events.ts';
import * as fieldResolvers from './team-fields.resolver.ts';
import { liveCheckOfTeams, teamData } from './team-members.ts';
import { Team } from './team.entity.ts';
import { TeamResolver } from './team.resolver.ts';
import { teamQuota } from './team.service.ts';

/** Not called `teams`, so that a fork's own feature of that name keeps its folder. */
export const memberTeams: Feature = {
  migrations: optionalMigrations.memberTeams,
  entities: [Team],
  resolvers: [TeamResolver, TeamAtStakeResolver, ...Object.values(fieldResolvers)],
  events: Object.values(events),
  quotas: [teamQuota],
  teams: [liveCheckOfTeams],
  personalData: [teamData],
};

export { Team } from './team.entity.ts';

// For a feature that decides who is in a team
export type { KeepsTeams } from './keepers.ts';
export { addToTeam, removeFromTeam } from './team-members.ts';
export { assertMayLetIn, changeableTeam } from './team.service.ts';
