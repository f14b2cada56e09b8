import type { AdapterPayload } from 'oidc-provider';
import { isClientId, isPublicClient } from '../../features/clients/client-rules.ts';
import type { Client } from '../../features/clients/client.entity.ts';
import type { Database, Lookup } from '../../platform/db/database.ts';
import { matchesHash } from '../../platform/secrets/secrets.ts';
import {
  DEVICE_CODE_GRANT,
  ORGANIZATION_TOKEN_GRANT,
  TOKEN_EXCHANGE_GRANT,
} from '../grants/grant-types.ts';

type StoredClient = Pick<
  Client,
  | 'name'
  | 'type'
  | 'redirectUris'
  | 'postLogoutRedirectUris'
  | 'allowsTokenExchange'
  | 'deviceFlow'
  | 'isOutside'
  | 'idTokenAlgorithm'
> & { secrets: string | null };

interface StoredSecret {
  id: string;
  hash: string;
  withheld: string[];
}

/** Client metadata of our own. Whatever lacks it is an outside app. */
export const IS_OURS = 'is_ours';
export const isOutside = (client: Record<string, unknown> | undefined) =>
  client?.[IS_OURS] !== true;

export const GRANTS_OF_OUTSIDE_APPS = ['authorization_code', 'refresh_token'];

/** For a script that has a key to exchange, and no client of its own. */
export const KEY_CLIENT: AdapterPayload = {
  client_id: 'urn:tenantry:api-key',
  token_endpoint_auth_method: 'none',
  grant_types: [TOKEN_EXCHANGE_GRANT],
  response_types: [],
  redirect_uris: [],
};

const readClients: Lookup<string, StoredClient | undefined> = (db, ids) =>
  db.jsonForEach<StoredClient>(
    ids,
    `SELECT name, type, redirect_uris AS "redirectUris",
       post_logout_redirect_uris AS "postLogoutRedirectUris",
       allows_token_exchange AS "allowsTokenExchange", device_flow AS "deviceFlow",
       id_token_algorithm AS "idTokenAlgorithm", tenantry_is_outside AS "isOutside",
       (SELECT jsonb_agg(jsonb_build_object('id', id, 'hash', hash, 'withheld', withheld_permissions))::text
        FROM client_secrets
        WHERE client_id = key AND (expires_at IS NULL OR expires_at > now())) AS secrets
     FROM clients WHERE id = key AND suspended_at IS NULL AND NOT EXISTS (
       SELECT FROM tenantry_deleted_organizations WHERE organization_id = owner_organization_id OFFSET 0
     )`,
  );

export async function findClientMetadata(
  database: Database,
  id: string,
): Promise<AdapterPayload | undefined> {
  const client = isClientId(id) ? await database.lookUp(readClients, id) : undefined;
  return (
    client && {
      client_id: id,
      client_name: client.name,
      [IS_OURS]: !client.isOutside,
      client_secret: client.secrets ?? undefined,
      application_type: client.type === 'native' ? 'native' : 'web',
      token_endpoint_auth_method: isPublicClient(client.type) ? 'none' : 'client_secret_basic',
      grant_types: grantTypesOf(client),
      response_types: client.redirectUris.length > 0 ? ['code'] : [],
      redirect_uris: client.redirectUris,
      post_logout_redirect_uris: client.postLogoutRedirectUris,
      ...(client.idTokenAlgorithm && { id_token_signed_response_alg: client.idTokenAlgorithm }),
    }
  );
}

function grantTypesOf(client: StoredClient) {
  const { type, redirectUris, deviceFlow, allowsTokenExchange } = client;
  if (client.isOutside) return GRANTS_OF_OUTSIDE_APPS;
  return [
    ...(type === 'machine' ? ['client_credentials'] : ['refresh_token', ORGANIZATION_TOKEN_GRANT]),
    ...(redirectUris.length > 0 ? ['authorization_code'] : []),
    ...(deviceFlow ? [DEVICE_CODE_GRANT] : []),
    ...(allowsTokenExchange ? [TOKEN_EXCHANGE_GRANT] : []),
  ];
}

const usedSecrets = new WeakMap<object, StoredSecret>();

/** Notes which of the client's secrets it was, for `secretOf` the same request. */
export function isSecretOf(
  client: { clientSecret?: string },
  secret: string,
  request: object,
): boolean {
  const stored = JSON.parse(client.clientSecret ?? '[]') as StoredSecret[];
  const used = stored.find(({ hash }) => matchesHash(secret, hash));
  if (used) usedSecrets.set(request, used);
  return used !== undefined;
}

export const secretOf = (request: object) => usedSecrets.get(request);
