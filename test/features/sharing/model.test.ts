import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { decodeJwt } from 'jose';
import { asAppError } from '../../../src/platform/index.ts';
import { SHARING_TABLES } from '../../forks/sharing-tables.ts';
import { useApp } from '../../support/app.ts';
import { createForkedDatabase, unique } from '../../support/database.ts';
import { createUser, templateRoleIds } from '../../support/fixtures.ts';
import { machine } from '../../support/oauth.ts';
import { createClient, createRole, SET_ROLES } from '../../support/team-operations.ts';
import {
  ALL_ROWS,
  answerFor,
  BOXES,
  LINKS,
  LOOK,
  MUTATIONS,
  NOTES,
  OF_PEOPLE,
  OF_PROJECTS,
  PARENTS,
  STATEMENTS,
  TABLES,
} from './model-requests.ts';
import { LEVELS, predict, View } from './model.ts';
import { SET_GUEST } from './operations.ts';

const app = useApp(async () => ({
  env: { WORKER: 'off', DATABASE_URL: await createForkedDatabase(SHARING_TABLES) },
}));

/** Set MODEL_SEED to explore other histories. */
const SEED = Number(process.env.MODEL_SEED ?? 1);

const OWN_ROLES = {
  auditor: ['read:projects', 'read:audit'],
  keeper: ['read:projects', 'write:projects', 'read:audit', 'manage:restricted'],
};
const PEOPLE = [
  { roles: ['owner'] },
  { roles: ['admin'] },
  { roles: ['member', 'auditor'] },
  { roles: ['member'] },
  { roles: [] },
  { roles: ['admin'], isGuest: true },
  { roles: ['member'], isGuest: true },
];
const MACHINES = [['member', 'auditor'], ['keeper']];

// A step holds numbers, which pick among whatever exists when its turn comes.
const choice = fc.nat(9999);
const oneIn = (n) => fc.nat(n - 1).map((it) => it === 0);
const times = (n, ...kinds) => kinds.flatMap((kind) => Array(n).fill(kind));
const stepOf = (...kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    actor: choice,
    observer: choice,
    row: choice,
    target: choice,
    members: fc.array(choice, { minLength: 1, maxLength: 3 }),
    roles: fc.uniqueArray(
      fc.constantFrom(...times(3, 'member', 'auditor'), 'admin', 'keeper', 'owner'),
      { maxLength: 1 },
    ),
    table: fc.constantFrom(BOXES, ...TABLES),
    level: fc.constantFrom(1, 1, 2, 2, 3),
    flag: fc.nat(4).map((n) => n < 3),
    isBlind: oneIn(5),
    mayBePowerless: oneIn(6),
    renewsToken: oneIn(8),
    leavesOut: fc.constantFrom(
      ...times(3, ''),
      'manage:restricted',
      'manage:restricted',
      'write:projects',
    ),
  });
const pick = (items, n) => items[n % items.length];

let rules, templateIds;
const users = [];
const seen = new Set();

beforeAll(async () => {
  while (users.length < PEOPLE.length) users.push(await createUser(app));
  templateIds = await templateRoleIds(app);
  const template = await app.sql(`
    SELECT r.name, array_agg(p.name) AS permissions
    FROM roles r JOIN role_permissions ON role_id = r.id JOIN permissions p ON p.id = permission_id
    WHERE r.organization_id IS NULL AND p.resource IS NULL GROUP BY 1`);
  const marked = (mark) =>
    app.platform.catalogue.permissions.filter((it) => it[mark]).map(({ name }) => name);
  rules = {
    roles: { ...Object.fromEntries(template.map((it) => [it.name, it.permissions])), ...OWN_ROLES },
    notForGuests: marked('isNotForGuests'),
    addedLater: marked('isAddedLater'),
  };
});

/** One organization and its model. Actors keep their tokens, whatever happens to them. */
class World {
  org = { holders: {}, teams: {}, rows: {}, events: [] };
  actors = [];
  history = [];

  async start() {
    this.id = randomUUID();
    const members = users.map(({ email }, n) => ({ email, roles: n === 0 ? ['owner'] : [] }));
    this.imported = { id: this.id, slug: unique(), name: 'Modelled' };
    await app.import({ organizations: [{ ...this.imported, members }] });
    this.founder = await users[0].session.organization(this.id);
    this.roleIds = { ...templateIds };
    for (const [name, permissions] of Object.entries(OWN_ROLES))
      this.roleIds[name] = await createRole(this.founder, permissions, name);

    for (const [n, person] of PEOPLE.entries())
      this.actors.push(await this.#enter(users[n], person));
    for (const roles of MACHINES) {
      const client = await createClient(this.founder, this.#idsOf(roles));
      this.org.holders[client.id] = { roles, isMachine: true };
      this.actors.push({ id: client.id, client });
    }
    for (const actor of this.actors) await this.#renewToken(actor);
    return this;
  }

  /** Takes the step in the product and in the model, and compares the two. */
  async take(step) {
    const { kind } = step;
    if (step.renewsToken) await this.#renewToken(pick(this.actors, step.target), step.leavesOut);
    const actor = this.#actorFor(step);
    const args = this.#argumentsOf(step, this.#viewOf(actor));
    if (!args) return;
    this.history.push(JSON.stringify({ kind, by: actor.id, ...args }));

    const { code, newId } = await (kind in MUTATIONS
      ? this.#mutate(kind, actor, args)
      : this.#run(kind, actor, args));
    const predicted = predict(rules, this.org, { kind, actor, args: { ...args, newId } });
    expect(`${kind} ${code}`).toBe(`${kind} ${predicted.code}`);
    this.org = predicted.org;
    seen.add(`${kind} ${code}`);

    if (kind === 'removeMember' && code === 'OK') await this.#comeBack(args.memberId, step);
    // Whoever the step was about must notice with their very next request.
    const affected = this.actors.find(({ id }) => [args.holderId, args.memberId].includes(id));
    if (code === 'OK') await this.compare(affected ?? pick(this.actors, step.observer), step);
  }

  /** Compares all that the actor is shown, by the API and by SQL. */
  async compare({ id, api, scope }, { row, target }) {
    const view = this.#viewOf({ id, scope });
    const lookedUp = pick(this.#idsIn(['projects']), row) ?? randomUUID();
    const size = 1 + (target % 4);
    const { data, errors = [] } = await api.attempt(LOOK, { id: lookedUp, size });
    for (const project of data?.organization?.projects?.nodes ?? []) {
      project.shares &&= project.shares
        .map((it) => `${(it.member ?? it.team)?.id} ${it.level}`)
        .sort();
    }
    expect(errors.filter(({ extensions }) => extensions.code !== 'FORBIDDEN')).toEqual([]);
    expect({ id, ...data }).toEqual({ id, ...answerFor(view, lookedUp, size) });
    if (view.me && view.can('read:projects')) noteReasons(view, ['projects']);

    if (!view.me || view.me.isMachine) return;
    const live = this.#viewOf({ id });
    const ids = Object.keys(this.org.rows).filter((it) => live.sees(it));
    const rows = await this.#sql(id, `${ALL_ROWS} ORDER BY id`);
    expect(rows).toEqual(ids.sort().map((it) => ({ id: it, name: this.org.rows[it].name })));
    noteReasons(live, TABLES);
  }

  #viewOf = (actor) => new View(rules, this.org, actor);
  #idsOf = (roles) => roles.map((name) => this.roleIds[name]);
  #idsIn = (tables) =>
    Object.keys(this.org.rows).filter((id) => tables.includes(this.org.rows[id].table));
  #sql = (asMemberId, sql, ...values) =>
    app.platform.inOrganization(this.id, ({ db }) => db.rows(sql, values), { asMemberId });

  async #enter(user, { roles, isGuest = false }) {
    const sql = 'SELECT id FROM members WHERE organization_id = $1 AND user_id = $2';
    const [{ id }] = await app.sql(sql, [this.id, user.id]);
    await this.founder.request(SET_ROLES, { memberId: id, roleIds: this.#idsOf(roles) });
    if (isGuest) await this.founder.request(SET_GUEST, { memberId: id });
    this.org.holders[id] = { roles, isGuest };
    return { id, user };
  }

  /** A removed member sees nothing. They join again as they began, and without their shares. */
  async #comeBack(memberId, step) {
    const n = this.actors.findIndex(({ id }) => id === memberId);
    await this.compare(this.actors[n], step);
    const members = [{ email: users[n].email, roles: [] }];
    await app.import({ organizations: [{ ...this.imported, members }] });
    this.actors[n] = await this.#enter(users[n], PEOPLE[n]);
    await this.#renewToken(this.actors[n]);
    await this.compare(this.actors[n], step);
  }

  async #renewToken(actor, leavesOut) {
    const scope = rules.roles.owner.filter((name) => name !== leavesOut);
    actor.scope = this.#viewOf({ id: actor.id, scope }).permissions;
    actor.api = actor.user
      ? await actor.user.session.organization(this.id, scope.join(' '))
      : await machine(app, actor.client, {
          organization_id: this.id,
          scope: actor.scope.join(' '),
        });
    expect(decodeJwt(actor.api.token).scope?.match(/\S+/g)?.sort() ?? []).toEqual(actor.scope);
  }

  #actorFor({ kind, actor: n, mayBePowerless }) {
    if (!(kind in MUTATIONS)) return { id: pick(this.actors.slice(0, PEOPLE.length), n).id };
    // Mostly those act who have the permission, or too many steps would end at the guard.
    const needed = kind in OF_PEOPLE ? 'manage:members' : 'write:projects';
    const able = this.actors.filter((actor) => this.#viewOf(actor).can(needed));
    return (!mayBePowerless && pick(able, n)) || pick(this.actors, n);
  }

  /** Nothing if there is nothing yet to take this step on. */
  #argumentsOf(step, view) {
    const { kind, roles, level, flag, target } = step;
    const name = `name ${this.history.length}`;
    const { rows, teams } = this.org;
    const people = this.actors.slice(0, PEOPLE.length).map(({ id }) => id);
    const teamId = pick(Object.keys(teams), step.row) ?? randomUUID();
    // Rows on which the actor's level is low are rare, and they tell the most.
    const choose = (ids, n) => {
      const visible = ids.filter((id) => view.sees(id));
      const low = visible.filter((id) => view.levelOn(id) < 3 && n % 3 > 0);
      return step.isBlind ? pick(ids, n) : (pick(low, n >> 2) ?? pick(visible, n));
    };

    if (kind in OF_PEOPLE) {
      const memberIds = [...new Set(step.members.map((n) => pick(people, n)))];
      const isOnSelf = step.isBlind && people.includes(view.actor.id);
      const memberId = isOnSelf ? view.actor.id : memberIds[0];
      return {
        name,
        teamId,
        roles,
        roleIds: this.#idsOf(roles),
        memberIds,
        memberId,
        flag: isOnSelf || !flag,
      };
    }
    if (kind === 'createProject') return { name, flag };
    if (kind in OF_PROJECTS || kind === 'shareRow') {
      const id = choose(this.#idsIn([kind === 'shareRow' ? BOXES : 'projects']), step.row);
      if (!id) return undefined;
      const anyone = pick([...people, ...times(3, ...Object.keys(teams))], target);
      const holderId =
        (kind === 'unshareProject' && pick(Object.keys(rows[id].shares), target)) || anyone;
      const holder = holderId in teams ? { teamId: holderId } : { memberId: holderId };
      return { id, name, flag, level, holder, holderId };
    }

    const table =
      kind === 'restrictRow' || (kind === 'moveRow' && step.table === NOTES) ? BOXES : step.table;
    if (kind === 'renameAllRows') return { table, name };
    const id = kind === 'insertRow' ? undefined : choose(this.#idsIn([table]), step.row);
    const parents = this.#idsIn(PARENTS[table]).filter(
      (it) => !rows[it].isDeleted && !view.isWithin(it, id),
    );
    if (kind === 'insertRow' && table === BOXES && step.observer % 2) return { table, name, flag };
    const parentId = choose(parents, target);
    if (kind === 'insertRow')
      return parentId && { table, name, flag, parentId, link: LINKS[rows[parentId].table] };
    return id && (kind !== 'moveRow' || parentId) && { table, id, flag, parentId };
  }

  async #mutate(kind, { api }, args) {
    const [document, variablesOf] = MUTATIONS[kind];
    const sql = 'SELECT id FROM tenantry_shares WHERE row_id = $1 AND holder_id = $2';
    const [share] = kind === 'unshareProject' ? await app.sql(sql, [args.id, args.holderId]) : [];
    const { data, errors } = await api.attempt(
      document,
      variablesOf({ ...args, shareId: share?.id ?? randomUUID() }),
    );
    return { code: errors?.[0].extensions.code ?? 'OK', newId: data?.[kind]?.id };
  }

  async #run(kind, actor, args) {
    if (kind === 'shareRow') {
      // The boxes have no API, so the test shares them itself.
      await app.sql(
        `INSERT INTO tenantry_shares (organization_id, row_id, member_id, team_id, level) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (organization_id, row_id, holder_id) DO UPDATE SET level = $5`,
        [this.id, args.id, args.holder.memberId, args.holder.teamId, LEVELS[args.level]],
      );
      return { code: 'OK' };
    }
    const [sql, ...values] = STATEMENTS[kind](args);
    try {
      const [row] = await this.#sql(
        actor.id,
        `WITH done AS (${sql} RETURNING id) TABLE done`,
        ...values,
      );
      return { code: row || kind === 'renameAllRows' ? 'OK' : 'NOT_FOUND', newId: row?.id };
    } catch (error) {
      return { code: asAppError(error)?.code ?? error.message };
    }
  }
}

/** What a comparison can have put to the test, by the view, a row, and the actor's level on it. */
const REASONS = {
  'hidden from a member': ({ me }, row, level) => !level && !me.isGuest && !me.isMachine,
  'hidden from a machine': ({ me }, row, level) => !level && me.isMachine,
  'shown to a machine': ({ me }, row, level) => level && row.isRestricted && me.isMachine,
  'hidden from a narrowed owner': ({ me }, row, level) => !level && me.roles.includes('owner'),
  'open, yet hidden from a guest': (view, row, level) =>
    !level && row.table === 'projects' && !row.isRestricted,
  'open, yet low for a guest': (view, row, level) =>
    level === 1 && row.table === 'projects' && !row.isRestricted,
  'shown by a team': ({ actor }, row, level) =>
    level % 3 && row.table === 'projects' && !row.shares[actor.id],
  'raised by a team': ({ actor }, row, level) => level === 2 && row.shares[actor.id] === 1,
  "shown by a team's role": (view) =>
    view.me.roles.length === 0 && view.can('read:projects') && view.actor.scope,
  'deleted, and hidden in the log': (view, row, level) =>
    row.isDeleted && row.table === 'projects' && !level && view.can('read:audit'),
  'deleted, and shown in the log': (view, row, level) =>
    row.isDeleted &&
    row.table === 'projects' &&
    row.isRestricted &&
    level &&
    !view.can('manage:restricted') &&
    view.can('read:audit'),
  'a hidden grandchild': (view, row, level) => !level && row.table === NOTES,
  'a grandchild by a share': (view, row, level) => level % 3 && row.table === NOTES,
  'shared, but in a hidden box': ({ actor }, row, level) => !level && row.shares[actor.id],
};

function noteReasons(view, tables) {
  for (const [id, row] of Object.entries(view.org.rows).filter(([, it]) =>
    tables.includes(it.table),
  ))
    for (const [reason, holds] of Object.entries(REASONS))
      if (holds(view, row, view.levelOn(id))) seen.add(reason);
}

const steps = (length, ...kinds) =>
  fc.array(stepOf(...kinds), { minLength: length, maxLength: length });

/** Each history begins with some teams and rows, and then mixes everything. */
async function expectAgreement(numRuns, first, later) {
  const history = fc.tuple(
    steps(4, 'createTeam'),
    steps(10, first),
    steps(110, ...Object.keys(OF_PEOPLE), ...later),
  );
  const agrees = fc.asyncProperty(fc.noBias(history), async (parts) => {
    const world = await new World().start();
    try {
      for (const step of parts.flat()) await world.take(step);
      for (const actor of world.actors) await world.compare(actor, parts[0][0]);
    } catch (error) {
      throw new Error(`${error.message}\n\nAfter:\n${world.history.join('\n')}`, { cause: error });
    }
  });
  const { failed, errorInstance } = await fc.check(agrees, {
    seed: SEED,
    numRuns,
    endOnFailure: true,
  });
  // The steps as they were taken say more than the numbers that led to them.
  if (failed) throw errorInstance;
}

test('random teams, shares, guests and queries end as the model says', async () => {
  await expectAgreement(5, 'createProject', [
    ...times(2, ...Object.keys(OF_PROJECTS)),
    ...times(6, 'shareProject'),
    'updateProject',
    'setProjectRestricted',
  ]);
  await expectAgreement(3, 'insertRow', [
    ...times(3, ...Object.keys(STATEMENTS)),
    ...times(8, 'shareRow', 'insertRow'),
  ]);

  // Agreement means little unless each of these came up. Another seed may miss a rare one.
  if (SEED !== 1) return;
  const outcomes = (kinds, ...codes) =>
    kinds.flatMap((kind) => codes.map((code) => `${kind} ${code}`));
  const wanted = [
    ...outcomes(Object.keys({ ...MUTATIONS, ...STATEMENTS }), 'OK', 'FORBIDDEN'),
    ...outcomes(
      Object.keys({ ...OF_PROJECTS, ...STATEMENTS }).filter((it) => !/create|All/.test(it)),
      'NOT_FOUND',
    ),
    'createTeam BAD_USER_INPUT',
    'setMemberGuest CONFLICT',
    ...Object.keys(REASONS),
  ];
  expect(wanted.filter((it) => !seen.has(it))).toEqual([]);
}, 300_000);
