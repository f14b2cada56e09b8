// A job across organizations: one token for all of them, and a header to pick each in turn.
//
//   node examples/walk-organizations.js

import { everyNode, machineClient } from './machine-client.js';

const api = machineClient({ scope: 'read:members' });

const ORGANIZATIONS = `query ($after: String) {
  organizations(first: 100, after: $after) {
    nodes { id name viewerPermissions }
    pageInfo { hasNextPage endCursor }
  }
}`;
const COUNT = '{ organization { members { totalCount } } }';

const fetchPage = async (after) => (await api.request(ORGANIZATIONS, { after })).organizations;

for await (const { id, name, viewerPermissions } of everyNode(fetchPage)) {
  if (!viewerPermissions.includes('read:members')) continue;
  const { organization } = await api.request(COUNT, {}, { 'organization-id': id });
  console.log(`${name}: ${organization.members.totalCount} members`);
}
