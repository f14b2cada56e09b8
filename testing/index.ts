// tenantry/testing: what a feature's tests import. Every name is a promise, and is listed in
// docs/testing.md.

export type { Api } from './api.ts';
export { startApp, useApp, type TestApp, type TestAppOptions } from './app.ts';
export { Browser } from './browser.ts';
export { createDatabase } from './database.ts';
export { DEMO_JOB, DEMO_OWNER, DEMO_STAFF, DEMO_USER, ORG_1, ORG_2 } from './demo.ts';
export { eventually } from './eventually.ts';
export { createOrganization, createUser, type TestMember, type TestUser } from './fixtures.ts';
export { testBadInput, testGuards } from './generated/index.ts';
export type { Tenant } from './generated/samples.ts';
export { useAppWithMail } from './mail.ts';
export { machine, signIn, type Session } from './oauth.ts';
export { useSockets } from './socket.ts';
export { unique } from './unique.ts';
