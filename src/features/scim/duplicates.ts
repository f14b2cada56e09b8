import { Field, ID, ObjectType } from 'type-graphql';
import {
  changeAccess,
  idRangeSql,
  organizationJob,
  pageOf,
  type OrganizationContext,
  type PageArgs,
} from '../../platform/index.ts';
import { findPeople, isShutOut } from '../domains/index.ts';
import { Directory } from './directory.entity.ts';
import { shutOutDuplicates } from './memberships.ts';

@ObjectType({ description: 'A person of the directory who is a member by a second account.' })
export class DirectoryDuplicate {
  @Field(() => ID, { description: "That of the second account's membership." })
  id!: string;

  listedMemberId!: string | null;

  @Field(() => String, { description: 'What the directory calls the person.' })
  userName!: string;
}

const PAIRS = `tenantry_people d JOIN members m USING (organization_id, user_id)
  JOIN tenantry_people p ON (p.organization_id, p.id) = (d.organization_id, d.duplicate_of)
  JOIN scim_users s ON (s.organization_id, s.user_id) = (p.organization_id, p.user_id)
  WHERE d.organization_id = $1`;

export function listDuplicates({ db, organizationId }: OrganizationContext, page: PageArgs) {
  return pageOf<DirectoryDuplicate>(page, {
    list: 'directory-duplicates',
    keyOf: ({ id }) => id,
    fetch(range) {
      const values = [organizationId];
      return db.rows(
        `SELECT m.id, profile ->> 'userName' AS "userName",
           (SELECT id FROM members WHERE (organization_id, user_id) = ($1, p.user_id)) AS "listedMemberId"
         FROM ${PAIRS} AND ${idRangeSql('m.id', range, values).all}`,
        values,
      );
    },
    count: () => db.countRows(PAIRS, [organizationId]),
  });
}

/** The migration to `tenantry_people` queues this for each leaver who still has a second account. */
export const shutOutDuplicatesJob = organizationJob<{ personId: string }>({
  name: 'shut_out_duplicates',
  run: (ctx, { organizationId, personId }) =>
    changeAccess(ctx, [organizationId], async () => {
      const directory = await ctx.db.findOneBy(Directory, { organizationId });
      const [person] = await findPeople(ctx, 'id = $2', personId);
      if (directory && person && isShutOut(person))
        await shutOutDuplicates({ ...ctx, directory }, person);
    }),
});
