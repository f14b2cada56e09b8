// Better Auth with its organization plugin, and one organization of 200 members.

import { createServer } from 'node:http';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { organization } from 'better-auth/plugins';
import pg from 'pg';

const { PORT, SECRET, DATABASE_URL } = process.env;
const database = new pg.Pool({ connectionString: DATABASE_URL, max: 10 });
const options = {
  baseURL: `http://127.0.0.1:${PORT}`,
  secret: SECRET.repeat(2),
  database,
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [organization({ membershipLimit: 1000 })],
};
await (await getMigrations(options)).runMigrations();
const auth = betterAuth(options);

const { headers } = await auth.api.signUpEmail({
  body: { name: 'User 0', email: 'user0@example.com', password: SECRET },
  returnHeaders: true,
});
const cookie = headers.get('set-cookie').split(';')[0];
const { id: organizationId } = await auth.api.createOrganization({
  body: { name: 'Bench', slug: 'bench' },
  headers: { cookie },
});
const { internalAdapter } = await auth.$context;
for (let n = 1; n < 200; n += 1) {
  const user = await internalAdapter.createUser({
    name: `User ${n}`,
    email: `user${n}@example.com`,
  });
  await auth.api.addMember({ body: { userId: user.id, organizationId, role: 'member' } });
}
await database.query('VACUUM ANALYZE');

const handle = toNodeHandler(auth);
createServer((request, response) =>
  request.url === '/readyz'
    ? response.end(JSON.stringify({ cookie, organizationId }))
    : handle(request, response),
).listen(PORT, '127.0.0.1');
