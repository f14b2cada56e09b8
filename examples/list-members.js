// A job in one organization: it pages through the members.
//
//   node examples/list-members.js [organization id]

import { everyNode, machineClient } from './machine-client.js';

const organizationId = process.argv[2] ?? '00000000-0000-4000-8000-000000000001';
const api = machineClient({ organization_id: organizationId, scope: 'read:members' });

const MEMBERS = `query ($after: String) {
  organization {
    members(first: 100, after: $after) {
      nodes { user { email } roles { name } }
      pageInfo { hasNextPage endCursor }
    }
  }
}`;

const fetchPage = async (after) => (await api.request(MEMBERS, { after })).organization.members;

for await (const { user, roles } of everyNode(fetchPage)) {
  console.log(`${user.email}: ${roles.map(({ name }) => name).join(', ')}`);
}
