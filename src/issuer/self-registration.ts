import {
  errors,
  type AdapterPayload,
  type Configuration,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import { isClientId } from '../features/clients/client-rules.ts';
import type { Platform } from '../platform/context.ts';
import { AppError, badInput } from '../platform/errors.ts';
import { outsideTransaction, SharedLimit } from '../platform/http/rate-limit.ts';
import type { AppMetadata, SelfRegistration } from '../platform/pages/self-registration.ts';
import { HOUR } from '../platform/runtime/seconds.ts';
import { randomSecret } from '../platform/secrets/secrets.ts';
import { withinLimit } from './storage/anonymous-limits.ts';
import { GRANTS_OF_OUTSIDE_APPS } from './storage/clients.ts';

// Clients that strangers bring: by RFC 7591, or by a metadata document at the URL that is their id.

/** No id of an operator's client has a colon. */
const ID_PREFIX = 'app:';

// A hosted assistant calls from the same addresses for all its users.
const registrations = new SharedLimit({
  of: 'registrations from your network',
  points: 100,
  seconds: HOUR,
});
const fetches = new SharedLimit({
  of: 'unknown clients from your network',
  points: 300,
  seconds: HOUR,
});

const hookOf = (platform: Platform) =>
  platform.catalogue.selfRegistrations.find((it) => it.isOn(platform));

/** Whatever else the client has asked for, such as other grants or a secret, it gets these. */
const pinned = ({ client_name, redirect_uris, application_type }: AppMetadata) => ({
  client_name,
  redirect_uris,
  application_type,
  grant_types: GRANTS_OF_OUTSIDE_APPS,
  response_types: ['code' as const],
  token_endpoint_auth_method: 'none' as const,
});

export async function findRegisteredApp(platform: Platform, id: string) {
  const isOfApp = new RegExp(`^${ID_PREFIX}\\w+$`).test(id);
  const metadata = isOfApp ? await hookOf(platform)?.find(platform, id) : undefined;
  return metadata && { ...pinned(metadata), client_id: id };
}

export async function storeRegisteredApp(platform: Platform, id: string, payload: AdapterPayload) {
  await hookOf(platform)?.store(platform, id, pinned(payload as AppMetadata));
}

/** RFC 9700 section 4.11.2: a bad request must not make us a redirector to any stranger's address. */
export function keepErrorHere({ oidc }: KoaContextWithOIDC, error: object): void {
  const isStranger = oidc.client && !isClientId(oidc.client.clientId);
  if (isStranger && oidc.route === 'authorization') Object.assign(error, { allow_redirect: false });
}

type Features = NonNullable<Configuration['features']>;

interface Options extends Pick<Configuration, 'fetch'> {
  features?: Pick<Features, 'clientIdMetadataDocument' | 'registration'>;
}

/** oidc-provider's own features for both, if they are on. */
export function selfRegistration(platform: Platform): Options {
  const hook = hookOf(platform);
  if (!hook) return {};
  const charge = (limit: SharedLimit) =>
    withinLimit((network) => limit.charge(outsideTransaction(platform), network));
  return {
    fetch: async (url, options) => {
      const address = url instanceof Request ? url.url : String(url);
      return vetDocument(hook, await hook.fetch(platform, address, options?.signal ?? undefined));
    },
    features: {
      clientIdMetadataDocument: {
        enabled: true,
        ack: 'draft-03',
        allowFetch: () => charge(fetches).then(() => true),
      },
      registration: {
        enabled: true,
        idFactory: () => ID_PREFIX + randomSecret(22),
        // The only hook between reading a registration and judging it.
        async issueRegistrationAccessToken({ oidc }) {
          await charge(registrations);
          Object.assign(oidc, { body: vetRegistration(hook, oidc.body) });
          return false;
        },
      },
    },
  };
}

function vetRegistration(hook: SelfRegistration, given: unknown) {
  try {
    return pinned(hook.vet(given));
  } catch (error) {
    throw error instanceof AppError ? new errors.InvalidClientMetadata(error.message) : error;
  }
}

/** oidc-provider then checks that its `client_id` is its URL, and keeps it as long as the headers say. */
async function vetDocument(hook: SelfRegistration, response: Response): Promise<Response> {
  if (response.status !== 200) throw badInput('client_id', `answered ${response.status}`);
  const given = (await response.json().catch(() => null)) as Record<string, unknown> | null;
  if (!given) throw badInput('client_id', 'must be the URL of a JSON document');
  const methods = [
    given.token_endpoint_auth_method ?? 'none',
    given.token_endpoint_auth_methods_supported,
  ];
  if (!methods.flat().includes('none')) {
    throw badInput('token_endpoint_auth_method', 'must be none, or list none as supported');
  }
  const headers = ['cache-control', 'expires'].map((name): [string, string] => [
    name,
    response.headers.get(name) ?? '',
  ]);
  return Response.json({ ...pinned(hook.vet(given)), client_id: given.client_id }, { headers });
}
