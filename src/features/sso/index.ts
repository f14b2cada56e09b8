import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { domains } from '../domains/index.ts';
import { SsoConnection } from './connection.entity.ts';
import { SsoConnectionResolver } from './connection.resolver.ts';
import { connectionQuota } from './connection.service.ts';
import * as events from './events.ts';
import { dropIdentitiesOfUser, identityData, renewIdentitiesOfDomain } from './identities.ts';
import { leaveWhereRequired, signOnIfRequired, wouldLeaveWhereRequired } from './requirement.ts';
import { routes } from './routes.ts';
import { ssoSettings } from './settings.ts';
import { ssoMethod } from './sign-in.method.ts';
import { linkStep, signOnStep, switchStep } from './steps.ts';

export const sso: Feature = {
  needs: { domains },
  migrations: optionalMigrations.sso,
  libraries: ['@node-saml/node-saml', '@peculiar/x509', 'openid-client', 'xml2js'],
  entities: [SsoConnection],
  resolvers: [SsoConnectionResolver],
  events: Object.values(events),
  quotas: [connectionQuota],
  settings: [ssoSettings],
  routes,
  signInMethods: [ssoMethod],
  signInSteps: [signOnStep, switchStep, linkStep],
  accessConditions: [signOnIfRequired],
  eventListeners: [renewIdentitiesOfDomain],
  leftByAddressChange: [wouldLeaveWhereRequired],
  afterAddressChange: [dropIdentitiesOfUser, leaveWhereRequired],
  personalData: [identityData],
  encryptedColumns: [
    { table: 'sso_connections', column: 'encrypted_secret' },
    { table: 'sso_connections', column: 'encrypted_private_key' },
  ],
  sweeps: [
    { table: 'sso_answers', where: `created_at < now() - interval '1 day'` },
    {
      table: 'organization_identities',
      where: `connection_id IS NOT NULL AND NOT is_linked AND created_at < now() - interval '1 day'`,
    },
  ],
};

export { texts as ssoTexts } from './texts.ts';
