export { DEMO_OWNER, DEMO_STAFF, DEMO_USER, ORG_1, ORG_2 } from '../../testing/demo.ts';
export { createOrganization, createUser, templateRoleIds } from '../../testing/fixtures.ts';
