// What a service that has installed the client package does with it. check-client compiles and runs this.

import assert from 'node:assert/strict';
import { createMachineSession } from 'tenantry-client/machine';
import { InsufficientScopeError, verifyOrganizationToken } from 'tenantry-client/verify';

const url = process.env.TENANTRY_URL ?? '';
const organizationId = '00000000-0000-4000-8000-000000000001';

const session = createMachineSession({
  url,
  clientId: 'demojob',
  clientSecret: 'demoJobSecret000000000000000000000000000',
  scopes: ['read:members'],
});
const token = await session.getToken(organizationId);
const verifyFor = (scope: string) =>
  verifyOrganizationToken(token, { issuer: `${url}/oidc`, organizationId, scopes: [scope] });

assert.equal((await verifyFor('read:members')).subject, 'demojob');
await assert.rejects(verifyFor('read:logs'), InsufficientScopeError);
