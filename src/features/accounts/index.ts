import type { Feature } from '../../platform/index.ts';
import { AccountResolver } from './account.resolver.ts';
import * as events from './events.ts';
import { accountData } from './personal-data.ts';
import { SignInResolver } from './sign-in.resolver.ts';
import { User } from './user.entity.ts';

export const accounts: Feature = {
  entities: [User],
  resolvers: [AccountResolver, SignInResolver],
  events: Object.values(events),
  sweeps: [{ table: 'account_links', where: 'expires_at < now()' }],
  personalData: [accountData],
};
