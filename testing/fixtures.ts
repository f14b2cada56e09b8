import { randomUUID } from 'node:crypto';
import { hash } from '@node-rs/argon2';
import type { Api } from './api.ts';
import type { TestApp } from './app.ts';
import { signIn, type Session } from './oauth.ts';
import { unique } from './unique.ts';

/** A user in the import format. */
export interface UserFields {
  name?: string;
  email?: string;
  password?: string;
  passwordHash?: string;
  emailVerified?: boolean;
  operator?: boolean;
}

export interface TestUser {
  id: string;
  name: string;
  email: string;
  password: string;
  emailVerified: boolean;
  session: Session;
}

export interface TestMember extends TestUser {
  memberId: string;
  /** With this member's token for the organization. */
  api: Api;
}

export type TestOrganization<Key extends string> = Record<Key | 'owner', TestMember> & {
  id: string;
  slug: string;
  name: string;
  /** Of the template roles, by name. */
  roleIds: Record<string, string>;
};

/** The `id` of the first row, which must be there. */
export async function selectId(app: TestApp, sql: string, values: unknown[] = []) {
  const [row] = await app.sql<{ id: string }>(sql, values);
  if (!row) throw new Error(`No row for: ${sql}`);
  return row.id;
}

/** A new, verified, signed-in user. */
export async function createUser(app: TestApp, fields: UserFields = {}): Promise<TestUser> {
  const name = unique('user');
  const user = {
    name,
    email: `${name}@example.com`,
    password: `password of ${name}`,
    emailVerified: true,
    ...fields,
  };
  // A real hash takes longer than all the rest. A test that needs one gives a `password`.
  const isCheap = !('password' in fields || 'passwordHash' in fields);
  await app.import({ users: [isCheap ? { ...user, password: undefined } : user] });
  const id = await selectId(app, 'SELECT id FROM users WHERE email = $1', [user.email]);
  if (isCheap) {
    const cheapHash = await hash(user.password, { memoryCost: 8, timeCost: 1 });
    await app.sql('INSERT INTO passwords (user_id, hash) VALUES ($1, $2)', [id, cheapHash]);
  }
  return { ...user, id, session: await signIn(app, user) };
}

export async function templateRoleIds(app: TestApp): Promise<Record<string, string>> {
  const roles = await app.sql<{ id: string; name: string }>(
    'SELECT id, name FROM roles WHERE organization_id IS NULL',
  );
  return Object.fromEntries(roles.map(({ name, id }) => [name, id]));
}

/**
 * A new organization with an `owner` and one new user for each entry of `members`:
 * `{ alice: ['admin'] }` gives `alice`, with `alice.memberId` and `alice.api`.
 */
export async function createOrganization<Key extends string = never>(
  app: TestApp,
  members?: Record<Key, string[]>,
): Promise<TestOrganization<NoInfer<Key>>> {
  const organization = { id: randomUUID(), slug: unique('org'), name: unique('Organization ') };
  const people = await Promise.all(
    Object.entries<string[]>({ owner: ['owner'], ...members }).map(async ([key, roles]) => ({
      key,
      roles,
      user: await createUser(app),
    })),
  );
  const listed = people.map(({ user, roles }) => ({ email: user.email, roles }));
  await app.import({ organizations: [{ ...organization, members: listed }] });

  const byKey: Record<string, TestMember> = {};
  for (const { key, user } of people) {
    const sql = 'SELECT id FROM members WHERE organization_id = $1 AND user_id = $2';
    const memberId = await selectId(app, sql, [organization.id, user.id]);
    byKey[key] = { ...user, memberId, api: await user.session.organization(organization.id) };
  }
  const roleIds = await templateRoleIds(app);
  return { ...organization, roleIds, ...(byKey as Record<Key | 'owner', TestMember>) };
}
