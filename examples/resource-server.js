// A service of your own that trusts organization tokens, with no call to Tenantry per request.
//
//   node examples/resource-server.js
//   curl -H "Authorization: Bearer $TOKEN" localhost:4100/organizations/<id>/logs

import { createServer } from 'node:http';
import {
  InsufficientScopeError,
  InvalidTokenError,
  verifyOrganizationToken,
} from 'tenantry-client/verify';

const { TENANTRY_URL = 'http://localhost:4000', PORT = 4100 } = process.env;

async function answer({ url, headers }) {
  const [, organizationId] = /^\/organizations\/([\w-]+)\/logs$/.exec(url) ?? [];
  if (!organizationId) return [404, { error: 'Not found.' }];
  try {
    const token = headers.authorization?.replace(/^Bearer +/i, '') ?? '';
    const { subject } = await verifyOrganizationToken(token, {
      issuer: `${TENANTRY_URL}/oidc`,
      organizationId,
      scopes: ['read:logs'],
    });
    return [200, { organizationId, readBy: subject }];
  } catch (error) {
    if (error instanceof InvalidTokenError) return [401, { error: error.message }];
    if (error instanceof InsufficientScopeError) return [403, { error: error.message }];
    console.error(error);
    return [503, { error: "The issuer's keys cannot be fetched." }];
  }
}

createServer(async (request, response) => {
  const [status, body] = await answer(request);
  if (status === 401) response.setHeader('www-authenticate', 'Bearer');
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}).listen(PORT, '127.0.0.1', () => console.log(`Listening on http://localhost:${PORT}`));
