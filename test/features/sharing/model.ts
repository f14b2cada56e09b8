// The rules of teams, sharing and guests, in memory. An organization is three maps by id, and a log:
//   holders { roles, isGuest, isMachine }    teams { roles, memberIds }    events [[action, rowId]]
//   rows { table, name, parentId, isRestricted, creatorId, shares: { holderId: level }, isDeleted }
// An actor is a holder's `id`, with the `scope` of a token. Without a scope it is a job's view of them.

export const LEVELS = ['NONE', 'VIEW', 'EDIT', 'MANAGE'];
const [NONE, VIEW, EDIT, MANAGE] = LEVELS.keys();
const SEES_ALL = 'manage:restricted';

class Refusal extends Error {}

function check(condition, code) {
  if (!condition) throw new Refusal(code);
}

const isShareable = ({ table }) => table === 'projects' || table === 'fixture_boxes';

/** An organization as one actor meets it. `rules` has `roles`, `notForGuests` and `addedLater`. */
export class View {
  constructor(
    readonly rules,
    readonly org,
    readonly actor,
  ) {}

  get me() {
    return this.org.holders[this.actor.id];
  }

  teamsOf(id) {
    return Object.keys(this.org.teams).filter((it) => this.org.teams[it].memberIds.includes(id));
  }

  rolesOf(id) {
    const holders = [this.org.holders[id], ...this.teamsOf(id).map((it) => this.org.teams[it])];
    return holders.flatMap((holder) => holder?.roles ?? []);
  }

  permissionsOf(roles) {
    return [...new Set(roles.flatMap((role) => this.rules.roles[role]))].sort();
  }

  get permissions() {
    return this.permissionsOf(this.rolesOf(this.actor.id))
      .filter((name) => !(this.me.isGuest && this.rules.notForGuests.includes(name)))
      .filter((name) => this.actor.scope?.includes(name) ?? true);
  }

  can(permission) {
    return this.permissions.includes(permission);
  }

  levelOn(id) {
    const row = this.org.rows[id];
    if (this.can(SEES_ALL)) return MANAGE;
    const mine = [this.actor.id, ...this.teamsOf(this.actor.id)];
    const isOpen = !isShareable(row) || (!row.isRestricted && !this.me.isGuest);
    const own = isOpen ? MANAGE : Math.max(...mine.map((it) => row.shares[it] ?? NONE));
    return Math.min(own, row.parentId ? this.levelOn(row.parentId) : MANAGE);
  }

  isWithin(id, outerId) {
    return (
      id !== undefined && (id === outerId || this.isWithin(this.org.rows[id].parentId, outerId))
    );
  }

  sees(id) {
    return id in this.org.rows && !this.org.rows[id].isDeleted && this.levelOn(id) >= VIEW;
  }

  idsIn(table) {
    const { rows } = this.org;
    return Object.keys(rows).filter((id) => rows[id].table === table && this.sees(id));
  }

  get events() {
    return this.org.events.filter(([, id]) => this.levelOn(id) >= VIEW);
  }
}

/** Each public method is an operation. `newId` is the id of whatever it creates. */
class Change extends View {
  createTeam({ newId, roles, memberIds }) {
    this.#need('manage:members');
    this.#giveToTeam(roles);
    for (const id of memberIds) this.#member(id);
    this.org.teams[newId] = { roles, memberIds };
  }

  updateTeam({ teamId, roles }) {
    const team = this.#team(teamId);
    this.#giveToTeam(roles);
    team.roles = roles;
  }

  deleteTeam({ teamId }) {
    this.#team(teamId);
    delete this.org.teams[teamId];
    this.#dropShares(teamId);
  }

  addTeamMembers({ teamId, memberIds }) {
    const team = this.#team(teamId);
    check(team.memberIds.includes(this.actor.id) || this.can(SEES_ALL), 'FORBIDDEN');
    for (const id of memberIds) this.#member(id);
    team.memberIds = [...team.memberIds, ...memberIds];
  }

  removeTeamMembers({ teamId, memberIds }) {
    const team = this.#team(teamId);
    for (const id of memberIds) this.#member(id);
    team.memberIds = team.memberIds.filter((id) => !memberIds.includes(id));
  }

  setMemberGuest({ memberId, flag }) {
    const member = this.#manageMember(memberId);
    check(!(flag && member.roles.includes('owner')), 'CONFLICT');
    member.isGuest = flag;
  }

  removeMember({ memberId }) {
    check(!this.#manageMember(memberId).roles.includes('owner'), 'LAST_OWNER');
    delete this.org.holders[memberId];
    for (const team of Object.values(this.org.teams))
      team.memberIds = team.memberIds.filter((id) => id !== memberId);
    this.#dropShares(memberId);
  }

  createProject({ newId, name, flag }) {
    this.#need('write:projects');
    this.#add(newId, { table: 'projects', name, isRestricted: flag });
    this.#record('created', newId);
  }

  updateProject({ id, name }) {
    this.#project(id, EDIT).name = name;
    this.#record('updated', id);
  }

  deleteProject({ id }) {
    this.#project(id, MANAGE).isDeleted = true;
    this.#record('deleted', id);
  }

  setProjectRestricted({ id, flag }) {
    if (this.#project(id, MANAGE).isRestricted === flag) return;
    this.restrictRow({ id, flag });
    this.#record('restriction_changed', id);
  }

  shareProject({ id, holderId, level }) {
    const { shares } = this.#project(id, MANAGE);
    check(this.org.teams[holderId] ?? this.org.holders[holderId], 'NOT_FOUND');
    if (shares[holderId] !== level) this.#record('shared', id);
    shares[holderId] = level;
  }

  unshareProject({ id, holderId }) {
    const { shares } = this.#project(id, MANAGE);
    check(shares[holderId], 'NOT_FOUND');
    delete shares[holderId];
    this.#record('unshared', id);
  }

  // The rest is plain SQL, which no permission guards.

  insertRow({ newId, table, name, parentId, flag }) {
    if (parentId) this.#row(parentId, EDIT);
    this.#add(newId, { table, name, parentId, isRestricted: isShareable({ table }) && flag });
  }

  shareRow({ id, holderId, level }) {
    this.org.rows[id].shares[holderId] = level;
  }

  restrictRow({ id, flag }) {
    const row = this.#row(id, EDIT);
    if (row.isRestricted === flag) return;
    this.#row(id, MANAGE);
    row.isRestricted = flag;
    if (!flag) return;
    const isCreator = row.creatorId === this.actor.id;
    check(isCreator || this.can(SEES_ALL), 'FORBIDDEN');
    const creator = this.org.holders[row.creatorId];
    if (creator && (isCreator || !creator.isGuest)) row.shares[row.creatorId] = MANAGE;
  }

  moveRow({ id, parentId }) {
    const row = this.#row(id, VIEW);
    // The order matters only where two refusals apply.
    if (isShareable(row)) this.#row(id, EDIT);
    this.#row(parentId, EDIT);
    this.#row(id, EDIT);
    if (row.parentId !== parentId) this.#takeAlong(id);
    if (isShareable(row) && this.#isOpen(id) && !this.#isOpen(parentId))
      check(row.creatorId === this.actor.id || this.can(SEES_ALL), 'FORBIDDEN');
    row.parentId = parentId;
  }

  renameAllRows({ table, name }) {
    for (const id of this.idsIn(table)) this.#row(id, EDIT).name = name;
  }

  deleteRow({ id }) {
    this.#row(id, EDIT);
    for (const it of this.#takeAlong(id)) this.org.rows[it].isDeleted = true;
  }

  #isOpen(id) {
    return !id || (!this.org.rows[id].isRestricted && this.#isOpen(this.org.rows[id].parentId));
  }

  /** The row and all in it. Each shareable one among them needs MANAGE, even if it is hidden. */
  #takeAlong(id) {
    const { rows } = this.org;
    const ids = Object.keys(rows).filter((it) => !rows[it].isDeleted && this.isWithin(it, id));
    check(
      ids.every((it) => !isShareable(rows[it]) || this.levelOn(it) === MANAGE),
      'FORBIDDEN',
    );
    return ids;
  }

  #need(...permissions) {
    check(this.me && permissions.every((name) => this.can(name)), 'FORBIDDEN');
  }

  /** No way up. A token may be older than a permission that was added later, so there the roles count. */
  #needRoles(roles) {
    const live = new View(this.rules, this.org, { id: this.actor.id });
    for (const name of this.permissionsOf(roles))
      check((this.rules.addedLater.includes(name) ? live : this).can(name), 'FORBIDDEN');
  }

  #member(id) {
    check(this.org.holders[id], 'NOT_FOUND');
    return this.org.holders[id];
  }

  #manageMember(id) {
    this.#need('manage:members');
    const member = this.#member(id);
    this.#needRoles(this.rolesOf(id));
    return member;
  }

  #team(id) {
    this.#need('manage:members');
    check(this.org.teams[id], 'NOT_FOUND');
    this.#needRoles(this.org.teams[id].roles);
    return this.org.teams[id];
  }

  #giveToTeam(roles) {
    this.#needRoles(roles);
    check(!roles.includes('owner'), 'BAD_USER_INPUT');
  }

  #dropShares(holderId) {
    for (const { shares } of Object.values(this.org.rows)) delete shares[holderId];
  }

  #add(id, row) {
    // Nothing can be shared with a machine, so it would lose the row at once.
    if (this.me.isMachine && row.isRestricted) this.#need(SEES_ALL);
    const creatorId = this.me.isMachine ? undefined : this.actor.id;
    const needsShare = creatorId && isShareable(row) && (row.isRestricted || this.me.isGuest);
    this.org.rows[id] = { ...row, creatorId, shares: needsShare ? { [creatorId]: MANAGE } : {} };
  }

  #row(id, level) {
    check(this.sees(id), 'NOT_FOUND');
    check(this.levelOn(id) >= level, 'FORBIDDEN');
    return this.org.rows[id];
  }

  #project(id, level) {
    this.#need('write:projects');
    return this.#row(id, level);
  }

  #record(action, id) {
    this.org.events.push([`project.${action}`, id]);
  }
}

/** The outcome's code, and the organization afterwards. A refusal leaves it as it was. */
export function predict(rules, org, { kind, actor, args }) {
  const change = new Change(rules, structuredClone(org), actor);
  try {
    change[kind](args);
    return { code: 'OK', org: change.org };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.message, org };
    throw error;
  }
}
