// A client whose variables and results are typed from schema.graphql. In this folder:
//
//   npm ci && npm run generate
//   TOKEN=<an organization token> npm start

import { GraphQLClient } from 'graphql-request';
import { TeamDocument } from './generated.ts';

const { TENANTRY_URL = 'http://localhost:4000', TOKEN = '' } = process.env;
const api = new GraphQLClient(`${TENANTRY_URL}/graphql`, {
  headers: { authorization: `Bearer ${TOKEN}` },
});

const { organization } = await api.request(TeamDocument, { first: 10 });

console.log(organization.name);
// A guarded field is nullable, so the compiler makes you think of its refusal.
for (const { user, roles } of organization.members?.nodes ?? []) {
  console.log(`${user.email}: ${roles.map(({ name }) => name).join(', ')}`);
}
