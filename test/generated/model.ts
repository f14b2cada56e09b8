// The rules of an organization, in memory. An organization is five maps by id:
//   members { userId, roleIds }    roles { name, permissions }    clients { roleIds }
//   invitations { email, roleIds, senderId, status }              widgets { name }

class Refusal extends Error {}

function check(condition, code) {
  if (!condition) throw new Refusal(code);
}

const sorted = (items) => [...new Set(items)].sort();

/** One actor's operation on one organization. `newId` is the id for whatever it creates. */
class Change {
  constructor(
    readonly template,
    readonly org,
    readonly actor,
    readonly newId,
  ) {}

  setMemberRoles({ id, roleIds }) {
    const member = this.#find('manage:members', 'members', id);
    member.roleIds = this.#delegate(roleIds, member);
  }

  removeMember({ id }) {
    this.#delegate([], this.#find('manage:members', 'members', id));
    delete this.org.members[id];
  }

  leaveOrganization() {
    const id = this.#memberId(this.actor.id);
    check(id, 'FORBIDDEN');
    delete this.org.members[id];
  }

  createRole({ name, permissions }) {
    this.#need(['manage:roles', ...permissions]);
    this.#claimName(name);
    this.org.roles[this.newId] = { name, permissions: sorted(permissions) };
  }

  updateRole({ id, name, permissions }) {
    const role = this.#customRole(id);
    this.#need(permissions);
    if (name !== role.name) this.#claimName(name);
    this.org.roles[id] = { name, permissions: sorted(permissions) };
  }

  deleteRole({ id }) {
    this.#customRole(id);
    const { roles, members, clients, invitations } = this.org;
    delete roles[id];
    for (const holder of Object.values({ ...members, ...clients, ...invitations })) {
      holder.roleIds = holder.roleIds.filter((roleId) => roleId !== id);
    }
  }

  inviteMember({ user: { id, email }, roleIds }) {
    this.#need(['invite:member']);
    const offer = { email, roleIds: this.#delegate(roleIds), senderId: this.actor.id };
    check(!this.#memberId(id) && !this.#pending().some((i) => i.email === email), 'CONFLICT');
    this.org.invitations[this.newId] = { ...offer, status: 'PENDING' };
  }

  revokeInvitation({ id }) {
    const invitation = this.#find('invite:member', 'invitations', id);
    this.#delegate([], invitation);
    this.#close(invitation, 'REVOKED');
  }

  acceptInvitationById({ id }) {
    const invitation = this.org.invitations[id];
    check(invitation?.email === this.actor.email, 'NOT_FOUND');
    this.#close(invitation, 'ACCEPTED');
    this.org.members[this.newId] = { userId: this.actor.id, roleIds: [...invitation.roleIds] };
  }

  createMachineClient({ roleIds }) {
    this.#need(['manage:clients']);
    this.org.clients[this.newId] = { roleIds: this.#delegate(roleIds) };
  }

  updateMachineClient({ id, roleIds }) {
    const client = this.#find('manage:clients', 'clients', id);
    client.roleIds = this.#delegate(roleIds, client);
  }

  deleteMachineClient({ id }) {
    this.#delegate([], this.#find('manage:clients', 'clients', id));
    delete this.org.clients[id];
  }

  createWidget({ name }) {
    this.#need(['write:widgets']);
    this.org.widgets[this.newId] = { name };
  }

  deleteWidget({ id }) {
    this.#find('write:widgets', 'widgets', id);
    delete this.org.widgets[id];
  }

  /** What must hold after any change. */
  settle() {
    const isOwner = ({ roleIds }) => roleIds.some((id) => this.#role(id).name === 'owner');
    check(Object.values(this.org.members).some(isOwner), 'LAST_OWNER');
    for (const invitation of this.#pending()) {
      const held = this.heldBy(invitation.senderId);
      const needed = ['invite:member', ...this.#permissionsOf(invitation.roleIds)];
      if (!needed.every((name) => held.includes(name))) invitation.status = 'REVOKED';
    }
  }

  heldBy(actorId) {
    const holder = this.org.members[this.#memberId(actorId)] ?? this.org.clients[actorId];
    return this.#permissionsOf(holder?.roleIds ?? []);
  }

  #role = (id) => this.template[id] ?? this.org.roles[id];
  #permissionsOf = (roleIds) => roleIds.flatMap((id) => this.#role(id).permissions);
  #pending = () => Object.values(this.org.invitations).filter((i) => i.status === 'PENDING');
  #memberId = (userId) =>
    Object.keys(this.org.members).find((id) => this.org.members[id].userId === userId);

  #need(permissions) {
    const effective = this.heldBy(this.actor.id).filter((name) => this.actor.scope.includes(name));
    const missing = permissions.filter((name) => !effective.includes(name));
    check(missing.length === 0, 'FORBIDDEN');
  }

  #find(permission, kind, id) {
    this.#need([permission]);
    check(this.org[kind][id], 'NOT_FOUND');
    return this.org[kind][id];
  }

  #delegate(roleIds, target = { roleIds: [] }) {
    check(roleIds.every(this.#role), 'NOT_FOUND');
    this.#need(this.#permissionsOf([...roleIds, ...target.roleIds]));
    return sorted(roleIds);
  }

  #customRole(id) {
    check(!this.template[id], 'FORBIDDEN');
    const role = this.#find('manage:roles', 'roles', id);
    this.#need(role.permissions);
    return role;
  }

  #claimName(name) {
    const roles = Object.values({ ...this.template, ...this.org.roles });
    check(!roles.some((role) => role.name === name), 'CONFLICT');
  }

  #close(invitation, status) {
    check(invitation.status === 'PENDING', 'INVITATION_INVALID');
    invitation.status = status;
  }
}

export const heldBy = (template, org, actorId) => new Change(template, org).heldBy(actorId);

/** The outcome's code, and the organization afterwards. A refusal leaves it as it was. */
export function predict(template, org, { kind, actor, args, newId }) {
  const change = new Change(template, structuredClone(org), actor, newId);
  try {
    change[kind](args);
    change.settle();
    return { code: 'OK', org: change.org };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.message, org };
    throw error;
  }
}
