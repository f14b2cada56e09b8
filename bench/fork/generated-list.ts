// The list that `new:feature` writes, with a relation as the guide to forking adds one.

import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { readMembers } from '../../dist/src/features/members/permissions.js';
import { Organization } from '../../dist/src/features/organizations/organization.entity.js';
import {
  connectionOf,
  PageArgs,
  paginateEntities,
  RequiresOrgScope,
} from '../../dist/src/platform/index.js';
import { Board, Ticket } from './tickets.ts';

const TicketConnection = connectionOf('Ticket', Ticket);

@Resolver(() => Organization)
class ListResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => TicketConnection, { nullable: true })
  tickets(@Ctx() { db, organizationId }, @Args(() => PageArgs) page) {
    return paginateEntities(db, Ticket, page, { organizationId });
  }
}

@Resolver(() => Ticket)
class RelationResolver {
  @FieldResolver(() => Board, { nullable: true })
  loadedBoard(@Ctx() { db }, @Root() { boardId }) {
    return db.loadById(Board, boardId);
  }
}

export const generatedList = { resolvers: [ListResolver, RelationResolver] };
