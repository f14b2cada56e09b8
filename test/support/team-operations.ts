import { unique } from './database.ts';
import { machine } from './oauth.ts';

export const SET_ROLES = `mutation ($memberId: ID!, $roleIds: [ID!]!) {
  setMemberRoles(memberId: $memberId, roleIds: $roleIds) { roles { name } }
}`;
export const REMOVE_MEMBER = `mutation ($memberId: ID!) { removeMember(memberId: $memberId) }`;
export const LEAVE = `mutation { leaveOrganization }`;
export const DELETE_ACCOUNT = `mutation ($password: String!) { deleteAccount(password: $password) }`;

export const CREATE_ORGANIZATION = `mutation ($input: CreateOrganizationInput!) {
  createOrganization(input: $input) { id slug }
}`;
export const UPDATE_ORGANIZATION = `mutation ($input: UpdateOrganizationInput!) {
  updateOrganization(input: $input) { name slug description }
}`;
export const SET_BILLING_EMAIL = `mutation ($email: String) {
  setBillingEmail(email: $email) { billingEmail }
}`;
export const DELETE_ORGANIZATION = `mutation { deleteOrganization }`;
export const RESTORE_ORGANIZATION = `mutation ($id: ID!) { restoreOrganization(id: $id) { id slug } }`;
export const PURGE_ORGANIZATION = `mutation ($id: ID!, $password: String) {
  purgeOrganization(id: $id, password: $password)
}`;

export const CREATE_ROLE = `mutation ($input: CreateRoleInput!) { createRole(input: $input) { id } }`;
export const UPDATE_ROLE = `mutation ($id: ID!, $input: UpdateRoleInput!) {
  updateRole(id: $id, input: $input) { name permissions }
}`;
export const DELETE_ROLE = `mutation ($id: ID!) { deleteRole(id: $id) }`;

export const INVITE = `mutation ($input: InviteMemberInput!) { inviteMember(input: $input) { id } }`;
export const RESEND = `mutation ($id: ID!) { resendInvitation(id: $id) { id } }`;
export const REVOKE = `mutation ($id: ID!) { revokeInvitation(id: $id) { id } }`;

export const CREATE_CLIENT = `mutation ($input: CreateMachineClientInput!) {
  createMachineClient(input: $input) { client { id } secret }
}`;
export const UPDATE_CLIENT = `mutation ($id: ID!, $input: UpdateMachineClientInput!) {
  updateMachineClient(id: $id, input: $input) { name roles { name } }
}`;
export const ROTATE_SECRET = `mutation ($id: ID!, $overlapSeconds: Int) {
  rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) { secret }
}`;
export const DELETE_CLIENT = `mutation ($id: ID!) { deleteMachineClient(id: $id) }`;

export const setRoles = (api, { memberId }, roleIds) =>
  api.request(SET_ROLES, { memberId, roleIds });

/** Returns the role's id. */
export async function createRole(api, permissions, name = unique('role')) {
  return (await api.request(CREATE_ROLE, { input: { name, permissions } })).createRole.id;
}

/** Returns the invitation's id. */
export async function invite(api, roleIds, email = `${unique()}@example.com`) {
  return (await api.request(INVITE, { input: { email, roleIds } })).inviteMember.id;
}

/** Returns `{ id, secret }`, as the OAuth helpers take it. */
export async function createClient(api, roleIds) {
  const created = await api.request(CREATE_CLIENT, { input: { name: 'Job', roleIds } });
  const { client, secret } = created.createMachineClient;
  return { id: client.id, secret };
}

/** The API as that client, in that organization. */
export const asClient = (app, client, { id }) => machine(app, client, { organization_id: id });

/** An operator's machine client, linked to each of the organizations as a member. */
export async function createSharedClient(app, organizations) {
  const client = { id: unique('shared'), secret: unique('secret') };
  await app.import({
    clients: [{ ...client, name: 'Shared', type: 'machine' }],
    organizations: organizations.map(({ id, slug, name }) => ({
      id,
      slug,
      name,
      clients: [{ id: client.id, roles: ['member'] }],
    })),
  });
  return client;
}

/** As its `owner`, who gets a new token. Returns the organization's `id` and `slug`. */
export async function restore({ id, owner }) {
  const answer = await (await owner.session.account()).request(RESTORE_ORGANIZATION, { id });
  owner.api = await owner.session.organization(id);
  return answer.restoreOrganization;
}

export async function purge({ id, owner }) {
  await (await owner.session.account()).request(PURGE_ORGANIZATION, { id });
}
