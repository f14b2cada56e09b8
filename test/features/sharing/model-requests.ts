import { REMOVE_MEMBER } from '../../support/team-operations.ts';
import { LEVELS } from './model.ts';
import { CREATE, DELETE, RENAME, RESTRICT, SET_GUEST, SHARE, UNSHARE } from './operations.ts';

// How each operation of the model, and each look at the outcome, is put to the product.

const ofTeam = (name) =>
  `mutation ($teamId: ID!, $memberIds: [ID!]!) { ${name}(teamId: $teamId, memberIds: $memberIds) { id } }`;
const teamAndMembers = ({ teamId, memberIds }) => ({ teamId, memberIds });

/** Each mutation's document and variables. */
export const OF_PEOPLE = {
  createTeam: [
    'mutation ($input: CreateTeamInput!) { createTeam(input: $input) { id } }',
    ({ name, roleIds, memberIds }) => ({ input: { name, roleIds, memberIds } }),
  ],
  updateTeam: [
    'mutation ($id: ID!, $input: UpdateTeamInput!) { updateTeam(id: $id, input: $input) { id } }',
    ({ teamId, roleIds }) => ({ id: teamId, input: { roleIds } }),
  ],
  deleteTeam: ['mutation ($id: ID!) { deleteTeam(id: $id) }', ({ teamId }) => ({ id: teamId })],
  addTeamMembers: [ofTeam('addTeamMembers'), teamAndMembers],
  removeTeamMembers: [ofTeam('removeTeamMembers'), teamAndMembers],
  setMemberGuest: [SET_GUEST, ({ memberId, flag }) => ({ memberId, isGuest: flag })],
  removeMember: [REMOVE_MEMBER, ({ memberId }) => ({ memberId })],
};
export const OF_PROJECTS = {
  createProject: [CREATE, ({ name, flag }) => ({ input: { name, isRestricted: flag } })],
  updateProject: [RENAME, ({ id, name }) => ({ id, name })],
  deleteProject: [DELETE, ({ id }) => ({ id })],
  setProjectRestricted: [RESTRICT, ({ id, flag }) => ({ id, isRestricted: flag })],
  shareProject: [
    SHARE,
    ({ id, holder, level }) => ({ id, input: { ...holder, level: LEVELS[level] } }),
  ],
  unshareProject: [UNSHARE, ({ id, shareId }) => ({ id, shareId })],
};
export const MUTATIONS = { ...OF_PEOPLE, ...OF_PROJECTS };

export const TABLES = ['fixture_boxes', 'fixture_papers', 'fixture_notes'];
export const [BOXES, PAPERS, NOTES] = TABLES;
export const LINKS = { [BOXES]: 'box_id', [PAPERS]: 'paper_id', [NOTES]: 'note_id' };
export const PARENTS = { [BOXES]: [BOXES], [PAPERS]: [BOXES], [NOTES]: [PAPERS, NOTES] };

/** Each statement with its values. None asks who the caller is. */
export const STATEMENTS = {
  insertRow: ({ table, link, name, parentId, flag }) =>
    table === BOXES
      ? [
          `INSERT INTO ${table} (name, box_id, is_restricted) VALUES ($1, $2, $3)`,
          name,
          parentId,
          flag,
        ]
      : [`INSERT INTO ${table} (name, ${link}) VALUES ($1, $2)`, name, parentId],
  restrictRow: ({ id, flag }) => [`UPDATE ${BOXES} SET is_restricted = $2 WHERE id = $1`, id, flag],
  moveRow: ({ table, id, parentId }) => [
    `UPDATE ${table} SET box_id = $2 WHERE id = $1`,
    id,
    parentId,
  ],
  renameAllRows: ({ table, name }) => [`UPDATE ${table} SET name = $1`, name],
  deleteRow: ({ table, id }) => [`DELETE FROM ${table} WHERE id = $1`, id],
};

const ACTIONS = ['created', 'updated', 'deleted', 'restriction_changed', 'shared', 'unshared'];
export const LOOK = `query ($id: ID!, $size: Int) {
  project(id: $id) { id }
  organization {
    projects(first: 50) {
      nodes { id name isRestricted viewerLevel shares { level member { id } team { id } } }
    }
    page: projects(last: $size) { totalCount nodes { id } }
    ${ACTIONS.map((it) => `${it}: auditLog(action: "project.${it}", first: 50) { totalCount nodes { targetId changes } }`).join(' ')}
  }
}`;
export const ALL_ROWS = ['projects', ...TABLES]
  .map((it) => `SELECT id, name FROM ${it}`)
  .join(' UNION ');

const SOME_CHANGES = { asymmetricMatch: (changes) => Object.keys(changes).length > 0 };

/** The model's answer to LOOK. */
export function answerFor(view, lookedUp, size) {
  if (!view.me) return null;
  const ifMay = (permission, value) => (view.can(permission) ? value : null);
  const mayKnow = (id) =>
    view.can('read:members') || [view.actor.id, ...view.teamsOf(view.actor.id)].includes(id);
  const ids = view.idsIn('projects');
  const nodes = ids.map((id) => {
    const { name, isRestricted } = view.org.rows[id];
    const shares = Object.entries(view.org.rows[id].shares)
      .map(([holderId, level]) => `${mayKnow(holderId) ? holderId : undefined} ${LEVELS[level]}`)
      .sort();
    const viewerLevel = LEVELS[view.levelOn(id)];
    return {
      id,
      name,
      isRestricted,
      viewerLevel,
      shares: viewerLevel === 'MANAGE' ? shares : null,
    };
  });
  const logs = ACTIONS.map((it) => {
    const events = view.events.filter(([action]) => action === `project.${it}`).reverse();
    const nodes = events.map(([, targetId]) => {
      // Only those who manage a row learn whom it is shared with.
      const isEmpty = it.endsWith('shared') && LEVELS[view.levelOn(targetId)] !== 'MANAGE';
      return { targetId, changes: isEmpty ? {} : SOME_CHANGES };
    });
    return [it, ifMay('read:audit', { totalCount: nodes.length, nodes })];
  });
  return {
    project: ifMay('read:projects', view.sees(lookedUp) ? { id: lookedUp } : null),
    organization: {
      projects: ifMay('read:projects', { nodes }),
      page: ifMay('read:projects', {
        totalCount: ids.length,
        nodes: ids.slice(-size).map((id) => ({ id })),
      }),
      ...Object.fromEntries(logs),
    },
  };
}
