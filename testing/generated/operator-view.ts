import type { Api } from '../api.ts';
import { selectId } from '../fixtures.ts';
import { unique } from '../unique.ts';
import { variablesFor } from './arguments.ts';
import { ourMutation } from './routes.ts';
import { createHeldOrganization, idAmong, type FilledTenant } from './tenant.ts';

/** The tenant as an operator works on it: with a new one of everything that operators manage. */
export async function createOperatorView(tenant: FilledTenant, operator: Api) {
  const { app } = tenant;
  const user = { email: `${unique()}@example.com`, name: 'Managed', emailVerified: true };
  await app.import({ users: [user] });
  const userId = await selectId(app, 'SELECT id FROM users WHERE email = $1', [user.email]);
  const ids = new Map(Object.entries({ organization: tenant.id, user: userId, operator: userId }));
  ids.set('machineclient', tenant.idFor('machineClient'));
  ids.set('heldorganization', await createHeldOrganization(app, userId));
  const view: FilledTenant = { ...tenant, operator, idFor: idAmong(ids) };

  async function run<Result = { id: string }>(mutation: string, selection?: string) {
    const route = ourMutation(mutation);
    if (!route) throw new Error(`The schema lacks our mutation ${mutation}.`);
    const data = await operator.request(route.document(selection), variablesFor(route, view));
    return data[mutation] as Result;
  }

  ids.set('role', (await run('createTemplateRole', 'id')).id);
  const { client } = await run<{ client: { id: string } }>('createOAuthClient', 'client { id }');
  ids.set('client', client.id);
  // Optional features.
  if (ourMutation('grantSupportAccess'))
    ids.set('supportaccess', (await run('grantSupportAccess', 'id')).id);
  if (ourMutation('setOrganizationPlan')) await run('setOrganizationPlan', 'id');
  if (ourMutation('removeLostFactor')) {
    const sql = `INSERT INTO mfa_factors (user_id, type, name) VALUES ($1, 'TOTP', 'Lost') RETURNING id`;
    ids.set('factor', await selectId(app, sql, [userId]));
  }
  await run('linkOAuthClient');
  view.keys = {
    Quota: { name: 'organizations' },
    Permission: await run<{ name: string }>('createPermission', 'name'),
    ApiResource: await run<{ indicator: string }>('createApiResource', 'indicator'),
  };
  return view;
}
