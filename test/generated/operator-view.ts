import { unique } from '../support/database.ts';
import { variablesFor } from './arguments.ts';
import { routes } from './routes.ts';
import { createHeldOrganization, idAmong } from './tenant.ts';

const routeOf = (mutation) => routes.find(({ name }) => name === `Mutation.${mutation}`);

/** The tenant as an operator works on it: with a new one of everything that operators manage. */
export async function createOperatorView(tenant, operator) {
  const { app } = tenant;
  const user = { email: `${unique()}@example.com`, name: 'Managed', emailVerified: true };
  await app.import({ users: [user] });
  const [{ id: userId }] = await app.sql('SELECT id FROM users WHERE email = $1', [user.email]);
  const ids = new Map(Object.entries({ organization: tenant.id, user: userId, operator: userId }));
  ids.set('machineclient', tenant.idFor('machineClient'));
  ids.set('heldorganization', await createHeldOrganization(app, userId));
  const view = { ...tenant, operator, idFor: idAmong(ids) };

  async function run(mutation, selection) {
    const route = routeOf(mutation);
    return (await operator.request(route.document(selection), variablesFor(route, view)))[mutation];
  }

  ids.set('role', (await run('createTemplateRole', 'id')).id);
  ids.set('client', (await run('createOAuthClient', 'client { id }')).client.id);
  // Optional features.
  if (routeOf('grantSupportAccess'))
    ids.set('supportaccess', (await run('grantSupportAccess', 'id')).id);
  if (routeOf('removeLostFactor')) {
    const sql = `INSERT INTO mfa_factors (user_id, type, name) VALUES ($1, 'TOTP', 'Lost') RETURNING id`;
    ids.set('factor', (await app.sql(sql, [userId]))[0].id);
  }
  await run('linkOAuthClient');
  view.keys = {
    Quota: { name: 'organizations' },
    Permission: await run('createPermission', 'name'),
    ApiResource: await run('createApiResource', 'indicator'),
  };
  return view;
}
