// A released path, which a fork may still import. New code uses index.ts.

export {
  createOAuthState as startTrip,
  pageOfState,
  takeOAuthState as takeTrip,
  type OAuthState as Trip,
} from './oauth-state.ts';
