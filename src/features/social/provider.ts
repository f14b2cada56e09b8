import type * as OpenId from 'openid-client';
import type { oidcClient, Platform } from '../../platform/index.ts';

/** Who a provider says the user is. */
export interface Profile {
  issuer: string;
  subject: string;
  email?: unknown;
  /** Whether the provider vouches that the address is theirs. */
  isEmailProved: boolean;
  name?: unknown;
}

export interface Provider {
  /** As in `direct_sign_in=social:<id>`. */
  id: string;
  title(platform: Platform): string;
  isConfigured: (platform: Platform) => boolean;
  scope: string;
  /** The value of `prompt` that comes closest to asking the user for their credential. */
  promptAgain: 'login' | 'select_account';
  connect(platform: Platform): Promise<OpenId.Configuration>;
  profile(connection: OpenId.Configuration, tokens: oidcClient.Tokens): Promise<Profile>;
}
