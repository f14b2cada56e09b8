import { Any, IsNull } from 'typeorm';
import type { Db } from '../../platform/index.ts';
import { Client } from '../clients/client.entity.ts';
import { Role } from '../roles/role.entity.ts';
import type { Outline } from './outline.ts';

export type Stored = Awaited<ReturnType<typeof readStored>>;

/** What the database already has of the things that a file names. */
export async function readStored(db: Db, { clients, organizations }: Outline) {
  const emails = organizations.flatMap(({ members }) => members.map(({ email }) => email));
  const clientIds = [...clients, ...organizations.flatMap((o) => o.clients)].flatMap(
    ({ id }) => id ?? [],
  );
  return {
    permissions: await db.rows<{ resource: string | null; name: string }>(
      'SELECT resource, name FROM permissions',
    ),
    roles: await db.findBy(Role, { organizationId: IsNull() }),
    users: await db.rows<{ email: string }>('SELECT email FROM users WHERE email = ANY ($1)', [
      emails,
    ]),
    clients: await db.findBy(Client, { id: Any(clientIds) }),
    organizations: await db.rows<{ id: string; slug: string }>(
      'SELECT id, slug FROM organizations WHERE id = ANY ($1) OR slug = ANY ($2)',
      [organizations.map(({ id }) => id), organizations.map(({ slug }) => slug)],
    ),
  };
}
