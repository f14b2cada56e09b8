export const CREATE = `mutation ($input: CreateProjectInput!) {
  createProject(input: $input) { id isRestricted viewerLevel shares { id level member { id } } }
}`;
export const RENAME = `mutation ($id: ID!, $name: String = "Renamed") {
  updateProject(id: $id, input: { name: $name }) { id name }
}`;
export const DELETE = `mutation ($id: ID!) { deleteProject(id: $id) }`;
export const RESTRICT = `mutation ($id: ID!, $isRestricted: Boolean = true) {
  setProjectRestricted(id: $id, isRestricted: $isRestricted) { isRestricted viewerLevel }
}`;
export const SHARE = `mutation ($id: ID!, $input: ShareInput!) {
  shareProject(id: $id, input: $input) { id level }
}`;
export const UNSHARE = `mutation ($id: ID!, $shareId: ID!) { unshareProject(id: $id, shareId: $shareId) }`;
export const SET_GUEST = `mutation ($memberId: ID!, $isGuest: Boolean = true) {
  setMemberGuest(memberId: $memberId, isGuest: $isGuest) { isGuest }
}`;

export async function createProject(api, name, isRestricted = true) {
  return (await api.request(CREATE, { input: { name, isRestricted } })).createProject.id;
}

/** Returns the share's id. */
export async function share(api, id, { memberId, teamId }, level = 'VIEW') {
  return (await api.request(SHARE, { id, input: { memberId, teamId, level } })).shareProject.id;
}

export async function find(api, id) {
  const query = `query ($id: ID!) { project(id: $id) { name viewerLevel shares { level member { id } } } }`;
  return (await api.request(query, { id })).project;
}

/** The names of the projects that the caller sees. The total must agree. */
export async function namesFor(api) {
  const query =
    '{ organization { projects { nodes { name } } total: projects(first: 0) { totalCount } } }';
  const { projects, total } = (await api.request(query)).organization;
  expect(total.totalCount).toBe(projects.nodes.length);
  return projects.nodes.map(({ name }) => name);
}

export const codeOf = async (api, query, variables) =>
  (await api.attempt(query, variables)).errors?.[0].extensions.code ?? 'OK';

/** As an app from before `manage:restricted` that lists every permission by name. */
export async function olderApp({ id, owner }) {
  const { permissions } = await owner.api.request('{ permissions { name } }');
  const scope = permissions.map(({ name }) => name).filter((name) => name !== 'manage:restricted');
  return owner.session.organization(id, scope.join(' '));
}
