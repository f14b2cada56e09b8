import type { Feature, RequestContext } from '../../platform/index.ts';
import type { Team } from './team.entity.ts';

export interface KeepsTeams extends Feature {
  /** Runs before members are added or removed by hand. Throw if this feature decides who is in the team. */
  beforeTeamMembersChange?: (ctx: RequestContext, team: Team) => Promise<void>;
}

export async function assertKeptByHand(ctx: RequestContext, team: Team): Promise<void> {
  const features: KeepsTeams[] = ctx.platform.catalogue.features;
  for (const feature of features) await feature.beforeTeamMembersChange?.(ctx, team);
}
