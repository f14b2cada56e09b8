import { changeAccess, inTransaction, type Db } from '../../platform/index.ts';
import { IS_OF_OPEN_ORGANIZATION } from '../organizations/index.ts';
import { admit, mayJoinSql } from './admission.ts';
import { domainRoles, type Domain } from './domain.entity.ts';
import { patientJoin } from './patient-join.ts';
import { USERS_WITH_DOMAINS } from './people.ts';

const findDomainToJoin = (acrossTenants: Db, userId: string) =>
  acrossTenants.firstRow<Pick<Domain, 'organizationId' | 'roleIds'>>(
    `SELECT d.organization_id AS "organizationId", ${domainRoles.roleIdsOf('d')} AS "roleIds"
     FROM ${USERS_WITH_DOMAINS}
     WHERE u.id = $1 AND u.suspended_at IS NULL AND ${domainRoles.roleIdsOf('d')} <> '{}'
       AND ${mayJoinSql('d.organization_id')} AND ${IS_OF_OPEN_ORGANIZATION}`,
    [userId],
  );

export const { afterSignIn: autoJoin, job: autoJoinJob } = patientJoin({
  jobName: 'auto_join',
  find: ({ database }, userId) => findDomainToJoin(database.acrossTenants, userId),
  join(platform, { organizationId }, userId, maxWaitMs) {
    const author = { type: 'user', id: userId } as const;
    return inTransaction(platform, { author, poolShare: organizationId, maxWaitMs }, (outer) =>
      outer.inOrganization(organizationId, (ctx) =>
        changeAccess(ctx, [organizationId], async () => {
          // Read again, now that nothing can change.
          const domain = await findDomainToJoin(ctx.acrossTenants, userId);
          if (domain?.organizationId !== organizationId) return;
          await admit(ctx, { userId, roleIds: domain.roleIds, via: 'domain' });
        }),
      ),
    );
  },
});
