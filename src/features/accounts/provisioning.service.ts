import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { type Context, changedFields, recordEvents } from '../../platform/index.ts';
import { userCreated, userPasswordChanged, userUpdated } from './events.ts';
import { hashPassword, matchesPassword, storePasswordHashes } from './passwords.ts';
import { takeOver } from './registration.service.ts';
import { usersOfMethods } from './ways-in.ts';

/** An account as an import or a CLI command names it. A new one needs the name. */
export interface GivenUser {
  email: string;
  name?: string;
  password?: string;
  emailVerified?: boolean;
  operator?: boolean;
}

interface StoredUser {
  id: string;
  email: string;
  name: string;
  emailVerified: boolean;
  isOperator: boolean;
  hash: string | null;
}

type Match = { given: GivenUser; stored: StoredUser };

/** Creates or updates accounts on an operator's word, and returns their ids by address. */
export async function provisionUsers(
  ctx: Context,
  users: GivenUser[],
): Promise<Map<string, string>> {
  const found = await ctx.acrossTenants.rows<StoredUser>(
    `SELECT id, email, name, email_verified AS "emailVerified", is_operator AS "isOperator", hash
     FROM users LEFT JOIN passwords ON user_id = id
     WHERE email = ANY ($1) FOR NO KEY UPDATE OF users`,
    [users.map(({ email }) => email)],
  );
  const byEmail = new Map(found.map((stored) => [stored.email, stored]));
  const matches = users.flatMap((given) => {
    const stored = byEmail.get(given.email);
    return stored ? { given, stored } : [];
  });
  await updateProfiles(ctx, matches);
  await updatePasswords(ctx, matches);
  const created = await createUsers(
    ctx,
    users.filter(({ email }) => !byEmail.has(email)),
  );
  return new Map([...found, ...created].map(({ email, id }) => [email, id]));
}

async function createUsers(ctx: Context, users: GivenUser[]) {
  const created = await ctx.acrossTenants.rows<Omit<StoredUser, 'hash'>>(
    `INSERT INTO users (email, name, email_verified, is_operator)
     SELECT email, name, "emailVerified" IS TRUE, operator IS TRUE FROM json_to_recordset($1)
       AS given (email text, name text, "emailVerified" boolean, operator boolean)
     RETURNING id, email, name, email_verified AS "emailVerified", is_operator AS "isOperator"`,
    [JSON.stringify(users.map((user) => ({ ...user, password: undefined })))],
  );
  const passwords = new Map(users.map(({ email, password }) => [email, password]));
  await storePasswords(
    ctx,
    created.map(({ id, email }) => ({ id, password: passwords.get(email) })),
  );
  await recordEvents(
    ctx,
    userCreated,
    created.map(({ id, ...changes }) => ({ organizationId: null, targetId: id, changes })),
  );
  return created;
}

async function updateProfiles(ctx: Context, matches: Match[]): Promise<void> {
  const updates = matches.flatMap(({ given, stored }) => {
    const changes = changedFields(stored, {
      name: given.name,
      // Verification is never taken back: its owner may have proved the address since.
      emailVerified: given.emailVerified ? true : undefined,
      isOperator: given.operator,
    });
    return changes ? { organizationId: null, targetId: stored.id, changes } : [];
  });
  await ctx.acrossTenants.rows(
    `UPDATE users SET
       name = coalesce(given.name, users.name),
       email_verified = coalesce("emailVerified", email_verified),
       is_operator = coalesce("isOperator", is_operator)
     FROM json_to_recordset($1) AS given (id uuid, name text, "emailVerified" boolean, "isOperator" boolean)
     WHERE users.id = given.id`,
    [JSON.stringify(updates.map(({ targetId, changes }) => ({ id: targetId, ...changes })))],
  );
  await recordEvents(ctx, userUpdated, updates);
}

/** Anyone can sign up under any address, so an unverified account's credentials count for nothing. */
async function updatePasswords(ctx: Context, matches: Match[]): Promise<void> {
  const unverified = matches.flatMap(({ stored }) => (stored.emailVerified ? [] : stored.id));
  const withOtherWayIn = await usersOfMethods(
    ctx,
    ctx.platform.catalogue.signInMethods,
    unverified,
  );
  const isOutdated = await Promise.all(
    matches.map(async ({ given: { password }, stored: { id, hash, emailVerified } }) =>
      password
        ? !(await matchesPassword(password, hash))
        : !emailVerified && (hash !== null || withOtherWayIn.has(id)),
    ),
  );
  const outdated = matches.filter((_match, index) => isOutdated[index]);
  const ids = outdated.map(({ stored }) => stored.id);
  await ctx.acrossTenants.rows('DELETE FROM passwords WHERE user_id = ANY ($1)', [ids]);
  await storePasswords(
    ctx,
    outdated.map(({ given, stored }) => ({ ...given, id: stored.id })),
  );
  await endSignIns(ctx.acrossTenants, ids);
  await takeOver(
    ctx,
    outdated.flatMap(({ stored }) => (stored.emailVerified ? [] : stored.id)),
  );
  await recordEvents(
    ctx,
    userPasswordChanged,
    ids.map((targetId) => ({ organizationId: null, targetId })),
  );
}

async function storePasswords(ctx: Context, users: { id: string; password?: string }[]) {
  const hashes = users.flatMap(({ id, password }) =>
    password ? hashPassword(password).then((hash) => ({ userId: id, hash })) : [],
  );
  await storePasswordHashes(ctx.acrossTenants, await Promise.all(hashes));
}
