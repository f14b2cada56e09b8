import type { Platform } from '../../platform/index.ts';

// What examples/demo-tenants.json has made public. It is repeated here because a database keeps the
// data when that file is edited, or is left out of an image.

export const DEMO_PASSWORDS = new Map([
  ['owner@example.com', 'demo-owner-password'],
  ['user@example.com', 'demo-user-password'],
  ['staff@example.com', 'demo-staff-password'],
  ['no-password-yet@example.com', undefined],
]);

export const DEMO_SECRETS = new Map([
  ['demoweb', 'demoWebSecret000000000000000000000000000'],
  ['demojob', 'demoJobSecret000000000000000000000000000'],
  ['demoglobal', 'demoGlobalSecret000000000000000000000000'],
]);

export const DEMO_APP = { id: 'demospa', redirectUri: 'http://localhost:5173/callback' };
export const DEMO_SLUGS = ['org-1', 'org-2', 'org-3'];

/** Passwords are hashed in their NFKC form, so every spelling with that form would pass. */
export const isRefusedPassword = ({ config }: Platform, email: string, password: string) =>
  config.NODE_ENV === 'production' && DEMO_PASSWORDS.get(email) === password.normalize('NFKC');

export const isRefusedSecret = ({ config }: Platform, clientId: string, secret: string) =>
  config.NODE_ENV === 'production' && DEMO_SECRETS.get(clientId) === secret;
