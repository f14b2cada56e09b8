// A feature as a fork would write it. Both servers run this code, one with guards and one without.

import { Ctx, Field, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity, JoinColumn, ManyToOne } from 'typeorm';
import { TenantEntity } from '../../dist/src/platform/db/base.entity.js';

@ObjectType()
@Entity('boards')
export class Board extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name;
}

@ObjectType()
@Entity('tickets')
export class Ticket extends TenantEntity {
  @Field(() => String)
  @Column('text')
  name;

  @Field(() => String, { nullable: true })
  @Column('text', { nullable: true })
  description;

  @Column('uuid', { nullable: true })
  boardId;

  @Field(() => Board)
  @ManyToOne(() => Board)
  @JoinColumn({ name: 'board_id' })
  board;
}

export function ticketsFeature(guard = () => {}) {
  @Resolver()
  class TicketResolver {
    @guard
    @Query(() => [Ticket], { nullable: true })
    tickets(@Ctx() { db, organizationId }) {
      return db.find(Ticket, {
        where: { organizationId },
        relations: { board: true },
        order: { id: 'ASC' },
        take: 20,
      });
    }
  }
  return { entities: [Board, Ticket], resolvers: [TicketResolver] };
}
