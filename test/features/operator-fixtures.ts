import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createUser } from '../support/fixtures.ts';
import { machine } from '../support/oauth.ts';

const OPERATOR_KINDS = ['user', 'machine'];
export const PLATFORM = { scope: 'manage:platform' };
export const TEMPLATE_ROLES = '{ templateRoles { id name permissions } }';

/** A new operator of that kind, with `id` and `api`. */
export async function createOperator(app, kind) {
  if (kind === 'user') {
    const user = await createUser(app, { operator: true });
    return { ...user, kind, api: await user.session.account() };
  }
  const client = { id: unique('operator'), secret: unique('secret') };
  await app.import({ clients: [{ ...client, name: 'Operator', type: 'machine', operator: true }] });
  return { ...client, kind, api: await machine(app, client, PLATFORM) };
}

/** An app with one operator of each kind. The objects are filled before the tests run. */
export function useOperators() {
  const app = useApp();
  const operators = OPERATOR_KINDS.map((kind) => ({
    kind,
    /** Runs a mutation that must be audited as `action`, by this operator. Returns its result. */
    async audited(action, mutation, variables, organizationId = null) {
      const earlier = await app.sql('SELECT id FROM audit_events');
      const data = await this.api.request(mutation, variables);
      const events = await app.sql(
        'SELECT action, actor_type, actor_id, organization_id FROM audit_events WHERE id <> ALL($1)',
        [earlier.map(({ id }) => id)],
      );
      const actor = { actor_type: kind, actor_id: this.id };
      expect(events).toContainEqual({ action, ...actor, organization_id: organizationId });
      return Object.values(data)[0];
    },
  }));
  beforeAll(async () => {
    for (const operator of operators)
      Object.assign(operator, await createOperator(app, operator.kind));
  });
  return { app, operators };
}

/** `OK`, or the code of the refusal. */
export async function outcomeOf(api, query) {
  const { errors } = await api.attempt(query);
  return errors?.[0].extensions.code ?? 'OK';
}
