import { github } from './github.ts';
import { anyOidc, google, microsoft } from './oidc.ts';

/** In the order of their buttons. */
export const providers = [google, github, microsoft, anyOidc];
