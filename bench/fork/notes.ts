// The built command line, with a feature that searches as docs/tables.md shows.

import { features } from '../../dist/src/app.js';
import { Args, Ctx, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { readMembers } from '../../dist/src/features/members/permissions.js';
import {
  connectionOf,
  paginateEntities,
  RequiresOrgScope,
  SearchArgs,
  searchWords,
  TenantEntity,
} from '../../dist/src/platform/index.js';

@ObjectType()
@Entity('notes')
class Note extends TenantEntity {
  @Column('tsvector', { select: false })
  words;
}

const NoteConnection = connectionOf('Note', Note);

@Resolver()
class NoteResolver {
  @RequiresOrgScope(readMembers)
  @Query(() => NoteConnection, { nullable: true })
  async notes(@Ctx() { db }, @Args(() => SearchArgs) args) {
    const options = { column: 'words', language: 'english' };
    return paginateEntities(db, Note, args, await searchWords(db, Note, args.search, options));
  }
}

features.push({ entities: [Note], resolvers: [NoteResolver] });
await import('../../dist/src/cli/main.js');
