import type { Feature } from '../../platform/index.ts';
import { ClientLinksResolver } from './client-links.resolver.ts';
import { DirectoryResolver } from './directory.resolver.ts';
import { OAuthClientsResolver } from './oauth-clients.resolver.ts';
import { PermissionsResolver } from './permissions.resolver.ts';
import { TemplateRolesResolver } from './template-roles.resolver.ts';

export const operator: Feature = {
  resolvers: [
    ClientLinksResolver,
    DirectoryResolver,
    OAuthClientsResolver,
    PermissionsResolver,
    TemplateRolesResolver,
  ],
};
