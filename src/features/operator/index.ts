import type { Feature } from '../../platform/index.ts';
import { ClientLinksResolver } from './client-links.resolver.ts';
import { DirectoryResolver } from './directory.resolver.ts';
import { MembershipsResolver } from './memberships.resolver.ts';
import { OAuthClientsResolver } from './oauth-clients.resolver.ts';
import { PermissionsResolver } from './permissions.resolver.ts';
import { QuotasResolver } from './quotas.resolver.ts';
import { quotaChanged } from './quotas.service.ts';
import { SignInAttemptsResolver } from './sign-in-attempts.resolver.ts';
import { TemplateRolesResolver } from './template-roles.resolver.ts';
import { TenantClientsResolver } from './tenant-clients.resolver.ts';

export const operator: Feature = {
  resolvers: [
    ClientLinksResolver,
    DirectoryResolver,
    MembershipsResolver,
    OAuthClientsResolver,
    PermissionsResolver,
    QuotasResolver,
    SignInAttemptsResolver,
    TemplateRolesResolver,
    TenantClientsResolver,
  ],
  events: [quotaChanged],
};

export { Account } from './directory.types.ts';
