import type { MethodVisit, OAuthState, PageOutcome } from '../../platform/index.ts';
import type { SsoConnection } from './connection.entity.ts';

/** Who a provider says the user is. */
export interface Profile {
  /** The provider's ids for the user, the most lasting first. One may be no more than an address. */
  subjects: string[];
  /** What may be the user's address, best first. */
  addresses: unknown[];
  name?: unknown;
  usedSecondFactor: boolean;
}

/** Whatever these throw is shown to the user and the administrator, so it must hold no secret. */
export interface Protocol {
  /** Leads the browser to the provider. */
  redirect(
    visit: MethodVisit,
    connection: SsoConnection,
    oauthState: OAuthState,
  ): Promise<PageOutcome>;
  callback(visit: MethodVisit, connection: SsoConnection, oauthState: OAuthState): Promise<Profile>;
}
