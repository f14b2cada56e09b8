import { Any, type FindOptionsWhere } from 'typeorm';
import type { Batch, Db, RequestContext } from '../../platform/index.ts';
import { Role } from './role.entity.ts';

/** The template's first, and then in order of creation. */
export function findRoles(db: Db, where: FindOptionsWhere<Role> | FindOptionsWhere<Role>[]) {
  const organizationId = { direction: 'ASC', nulls: 'FIRST' } as const;
  return db.find(Role, { where, order: { organizationId, id: 'ASC' } });
}

/** A holder of roles as SQL reads it, before `withRoles`. */
export type WithRoleIds<Holder> = Omit<Holder, 'roles'> & { roleIds: string[] };

/** Gives each row the `roles` of its `roleIds`, in one statement for all rows. */
export async function withRoles<Row extends { roleIds: string[] }>(db: Db, rows: Row[]) {
  const ids = [...new Set(rows.flatMap(({ roleIds }) => roleIds))];
  const roles = ids.length > 0 ? await findRoles(db, { id: Any(ids) }) : [];
  return rows.map((row) => {
    const held = new Set(row.roleIds);
    return Object.assign(row, { roles: roles.filter(({ id }) => held.has(id)) });
  });
}

/** For SQL that selects `roleIds`. */
export async function readHolders<Holder>(db: Db, sql: string, values: unknown[]) {
  return withRoles(db, await db.rows<WithRoleIds<Holder>>(sql, values));
}

/** For a field of each row in a list: all of them share one statement. */
export const loadRoles = (ctx: RequestContext, roleIds: readonly string[]) =>
  ctx.load(rolesOfLists, roleIds.join());

const rolesOfLists: Batch<Role[]> = async (ctx, lists) => {
  // An account reaches its own teams' roles from outside their organizations, in a switcher.
  const db = ctx.actor?.token === 'account' ? ctx.acrossTenants : ctx.db;
  const holders = lists.map((list) => ({ roleIds: list.split(',').filter(Boolean) }));
  return (await withRoles(db, holders)).map(({ roles }) => roles);
};
