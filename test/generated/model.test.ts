import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createUser } from '../support/fixtures.ts';
import { machine } from '../support/oauth.ts';
import { withWidgets } from '../support/widgets.ts';
import { heldBy, predict } from './model.ts';
import { routes } from './routes.ts';
import { storedState } from './stored-state.ts';

const app = useApp(withWidgets({ env: { WORKER: 'off' } }));

/** Set MODEL_SEED to explore other histories. */
const SEED = Number(process.env.MODEL_SEED ?? 1);
const FIRST_ROLES = [['owner'], ['admin'], ['admin', 'billing'], ['member']];
const PERMISSIONS = ['invite:member', 'manage:members', 'manage:roles', 'manage:billing'];

const byId = ({ id }) => ({ id });

/** For each mutation: the kind of thing that its id names, and its variables. */
const OPERATIONS = {
  setMemberRoles: ['members', ({ id, roleIds }) => ({ memberId: id, roleIds })],
  removeMember: ['members', ({ id }) => ({ memberId: id })],
  leaveOrganization: ['members', () => ({})],
  createRole: ['roles', ({ name, permissions }) => ({ input: { name, permissions } })],
  updateRole: ['roles', ({ id, name, permissions }) => ({ id, input: { name, permissions } })],
  deleteRole: ['roles', byId],
  inviteMember: ['invitations', ({ user, roleIds }) => ({ input: { email: user.email, roleIds } })],
  revokeInvitation: ['invitations', byId],
  acceptInvitationById: ['invitations', byId],
  createMachineClient: ['clients', ({ name, roleIds }) => ({ input: { name, roleIds } })],
  updateMachineClient: ['clients', ({ id, roleIds }) => ({ id, input: { roleIds } })],
  deleteMachineClient: ['clients', byId],
  createWidget: ['widgets', ({ name }) => ({ input: { name } })],
  deleteWidget: ['widgets', byId],
};

/** `routes` has the listed features only. */
const OF_WIDGETS = {
  createWidget: 'mutation ($input: CreateWidgetInput!) { createWidget(input: $input) { id } }',
  deleteWidget: 'mutation ($id: ID!) { deleteWidget(id: $id) }',
};

function documentOf(kind) {
  const route = routes.find(({ name }) => name === `Mutation.${kind}`);
  return OF_WIDGETS[kind] ?? route.document(kind === 'createMachineClient' ? 'secret' : undefined);
}

// A step holds numbers, which pick among whatever exists when its turn comes.
const choice = fc.nat(9999);
const rarely = fc.nat(7).map((n) => n === 7);
const step = fc.record({
  kind: fc.constantFrom(...Object.keys(OPERATIONS), 'inviteMember', 'inviteMember', 'createRole'),
  org: fc.nat(1),
  actor: choice,
  target: choice,
  roles: fc.array(choice, { maxLength: 2 }),
  name: fc.constantFrom('red', 'green', 'blue', 'black', 'admin'),
  permissions: fc.subarray(PERMISSIONS),
  looksAbroad: rarely,
  renewsToken: rarely,
  mayBePowerless: fc.nat(3).map((n) => n === 3),
});
const pick = (items, n) => items[n % items.length];

let users, template;

beforeAll(async () => {
  users = await Promise.all(Array.from({ length: 6 }, () => createUser(app)));
  for (const user of users) user.account = await user.session.account();
  const { api } = await World.found(0).then(({ actors }) => actors[0]);
  const { organization } = await api.request('{ organization { roles { id name permissions } } }');
  const roles = organization.roles.sort((a, b) => a.name.localeCompare(b.name));
  template = Object.fromEntries(roles.map(({ id, ...role }) => [id, role]));
});

/** Two organizations that share users. Actors keep their tokens, whatever happens to them. */
class World {
  static async found(offset) {
    const id = randomUUID();
    const people = FIRST_ROLES.map((roles, n) => ({ ...users[n + offset], roles }));
    const members = people.map(({ email, roles }) => ({ email, roles }));
    await app.import({ organizations: [{ id, slug: unique(), name: 'Modelled', members }] });
    const actors = [];
    for (const user of people) actors.push({ ...user, api: await user.session.organization(id) });
    return { id, actors };
  }

  async start() {
    this.teams = [await World.found(0), await World.found(1)];
    this.orgs = await this.#stored();
    for (const [n, { actors }] of this.teams.entries()) {
      // Ids are random, so a seed repeats its history only if they do not decide the order.
      const rank = ([, { userId }]) => users.findIndex(({ id }) => id === userId);
      const members = Object.entries(this.orgs[n].members).sort((a, b) => rank(a) - rank(b));
      this.orgs[n].members = Object.fromEntries(members);
      for (const actor of actors) actor.scope = heldBy(template, this.orgs[n], actor.id);
    }
    return this;
  }

  /** Takes the step in the API and in the model, compares the two, and returns the code. */
  async take(step) {
    const { kind, org: n } = step;
    const [things, variablesOf] = OPERATIONS[kind];
    const args = this.#argumentsOf(step, things);
    const isAccepting = kind === 'acceptInvitationById';
    const actor = isAccepting ? this.#invitee(step, args) : await this.#actor(step);

    const api = isAccepting ? actor.account : actor.api;
    const { data, errors } = await api.attempt(documentOf(kind), variablesOf(args));
    const code = errors?.[0].extensions.code ?? 'OK';

    const stored = await this.#stored();
    const idsIn = (org) => Object.values(org).flatMap(Object.keys);
    const newId = idsIn(stored[n]).find((id) => !idsIn(this.orgs[n]).includes(id));
    const predicted = predict(template, this.orgs[n], { kind, actor, args, newId });
    this.orgs[n] = predicted.org;
    expect({ kind, code, orgs: stored }).toEqual({ kind, code: predicted.code, orgs: this.orgs });

    if (code === 'OK' && isAccepting) await this.#addActor(n, actor);
    if (data?.[kind]?.secret) await this.#addActor(n, { id: newId, secret: data[kind].secret });
    return code;
  }

  #stored() {
    const ids = this.teams.map(({ id }) => id);
    return storedState(app, ids);
  }

  #argumentsOf({ kind, org, looksAbroad, target, roles, name, permissions }, things) {
    // An account token belongs to no organization, so for accepting there is no abroad.
    const source = this.orgs[looksAbroad && kind !== 'acceptInvitationById' ? 1 - org : org];
    const allRoles = Object.keys({ ...template, ...source.roles });
    const ids = things === 'roles' ? allRoles.slice(3) : Object.keys(source[things]);
    const roleIds = roles.map((n) => pick(allRoles, n));
    const id = pick(ids, target) ?? randomUUID();
    return { id, roleIds, name, permissions, user: pick(users, target) };
  }

  #invitee({ org, actor, looksAbroad }, { id }) {
    const invited = users.find(({ email }) => email === this.orgs[org].invitations[id]?.email);
    return invited && !looksAbroad ? invited : pick(users, actor);
  }

  async #actor({ org, actor: n, renewsToken, mayBePowerless }) {
    // Mostly managers act, or nearly every step would end at the guard.
    const { actors } = this.teams[org];
    const managers = actors.filter(({ id }) =>
      heldBy(template, this.orgs[org], id).includes('manage:members'),
    );
    const actor = (!mayBePowerless && pick(managers, n)) || pick(actors, n);
    if (renewsToken) await this.#addActor(org, actor);
    return actor;
  }

  /** Adds the user or client with a new token, beside any older token of theirs. */
  async #addActor(n, actor) {
    const { id, actors } = this.teams[n];
    const scope = heldBy(template, this.orgs[n], actor.id);
    if (scope.length === 0) return;
    const api = actor.session
      ? await actor.session.organization(id)
      : await machine(app, actor, { organization_id: id, scope: [...new Set(scope)].join(' ') });
    actors.push({ ...actor, api, scope });
  }
}

test('random operations by random actors end as the model says', async () => {
  const seen = new Set();
  const history = fc.noBias(fc.array(step, { minLength: 60, maxLength: 60 }));
  const agrees = fc.asyncProperty(history, async (steps) => {
    const world = await new World().start();
    for (const next of steps) {
      const code = await world.take(next);
      seen.add(code === 'OK' ? next.kind : code);
    }
  });
  await fc.assert(agrees, { seed: SEED, numRuns: 6, endOnFailure: true });

  // Agreement means little unless every operation succeeded and every refusal came up.
  const refusals = ['FORBIDDEN', 'NOT_FOUND', 'CONFLICT', 'LAST_OWNER', 'INVITATION_INVALID'];
  expect([...seen].sort()).toEqual([...Object.keys(OPERATIONS), ...refusals].sort());
}, 180_000);
