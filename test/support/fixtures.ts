import { randomUUID } from 'node:crypto';
import { hash } from '@node-rs/argon2';
import { unique } from './database.ts';
import { signIn } from './oauth.ts';

/** Of examples/demo-tenants.json. Tests read these, and change only what they made themselves. */
export const ORG_1 = '00000000-0000-4000-8000-000000000001';
export const ORG_2 = '00000000-0000-4000-8000-000000000002';
export const DEMO_OWNER = { email: 'owner@example.com', password: 'demo-owner-password' };
export const DEMO_USER = { email: 'user@example.com', password: 'demo-user-password' };
export const DEMO_STAFF = { email: 'staff@example.com', password: 'demo-staff-password' };

/** A new, verified, signed-in user. `fields` are those of the import format. */
export async function createUser(app, fields = {}) {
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
  const [{ id }] = await app.sql('SELECT id FROM users WHERE email = $1', [user.email]);
  if (isCheap) {
    const cheapHash = await hash(user.password, { memoryCost: 8, timeCost: 1 });
    await app.sql('INSERT INTO passwords (user_id, hash) VALUES ($1, $2)', [id, cheapHash]);
  }
  return { ...user, id, session: await signIn(app, user) };
}

export async function templateRoleIds(app) {
  const roles = await app.sql('SELECT id, name FROM roles WHERE organization_id IS NULL');
  return Object.fromEntries(roles.map(({ name, id }) => [name, id]));
}

/**
 * A new organization with an `owner` and one new user for each entry of `members`:
 * `{ alice: ['admin'] }` gives `alice`, with `alice.memberId` and `alice.api`.
 */
export async function createOrganization(app, members = {}) {
  const organization = { id: randomUUID(), slug: unique('org'), name: unique('Organization ') };
  const people = await Promise.all(
    Object.entries({ owner: ['owner'], ...members }).map(async ([key, roles]) => ({
      key,
      roles,
      user: await createUser(app),
    })),
  );
  const listed = people.map(({ user, roles }) => ({ email: user.email, roles }));
  await app.import({ organizations: [{ ...organization, members: listed }] });

  const rows = await app.sql('SELECT * FROM members WHERE organization_id = $1', [organization.id]);
  const result = { ...organization, roleIds: await templateRoleIds(app) };
  for (const { key, user } of people) {
    const memberId = rows.find((row) => row.user_id === user.id).id;
    result[key] = { ...user, memberId, api: await user.session.organization(organization.id) };
  }
  return result;
}
