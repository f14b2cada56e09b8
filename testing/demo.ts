// Of examples/demo-tenants.json. Tests read these, and change only what they made themselves.

export const ORG_1 = '00000000-0000-4000-8000-000000000001';
export const ORG_2 = '00000000-0000-4000-8000-000000000002';

export const DEMO_OWNER = { email: 'owner@example.com', password: 'demo-owner-password' };
export const DEMO_USER = { email: 'user@example.com', password: 'demo-user-password' };
export const DEMO_STAFF = { email: 'staff@example.com', password: 'demo-staff-password' };

export const DEMO_SPA = { id: 'demospa', redirectUri: 'http://localhost:5173/callback' };
export const DEMO_WEB = {
  id: 'demoweb',
  secret: 'demoWebSecret000000000000000000000000000',
  redirectUri: 'http://localhost:3000/callback',
};
export const DEMO_JOB = { id: 'demojob', secret: 'demoJobSecret000000000000000000000000000' };
