import { z } from 'zod';
import { permissionName } from '../../platform/auth/permissions.ts';
import { description, email, isUuid, name } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import type { Config } from '../../platform/settings/parse-config.ts';
import { appUrl, clientId, idTokenAlgorithm, redirectUris } from '../clients/client-rules.ts';
import { CLIENT_TYPES } from '../clients/client.entity.ts';
import { slug } from '../organizations/slug.ts';
import { resourceIndicator } from '../roles/api-resources.ts';
import { passwordHash, plainPassword } from './password-rules.ts';

// The import file. docs/import.md describes it.

/** Zod hands a list's issues on as arguments, and 100,000 of those overflow the stack. */
const keepFirstIssues = z.superRefine((_list, { issues }) => void issues.splice(10_000), {
  when: () => true,
});

const entries = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z
    .array(z.strictObject(shape, 'must be an object'), 'must be a list')
    .check(keepFirstIssues)
    .default([]);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item, 'must be a list');
const flag = z.boolean('must be true or false').optional();

export const organizationId = storableString.refine(isUuid, 'must be a UUID').toLowerCase();

/** It is stored as a fast hash, so it has to be long. OAuth allows only printable ASCII. */
const clientSecret = storableString.regex(
  /^[!-~]{16,256}$/,
  'must be 16 to 256 ASCII characters without spaces',
);

const permissions = entries({ name: permissionName, description });

export const importFormat = (config: Config) =>
  z.strictObject(
    {
      permissions,
      apiResources: entries({ indicator: resourceIndicator(config), name, permissions }),
      roles: entries({
        name,
        description,
        permissions: listOf(storableString).default([]),
        apiPermissions: entries({ resource: storableString, name: storableString }),
      }),
      users: entries({
        email,
        name,
        password: plainPassword.optional(),
        passwordHash: passwordHash.optional(),
        emailVerified: flag,
        operator: flag,
        suspended: flag,
      }),
      clients: entries({
        id: clientId,
        name,
        type: z.enum(CLIENT_TYPES, `must be one of ${CLIENT_TYPES.join(', ')}`),
        secret: clientSecret.optional(),
        redirectUris: redirectUris.optional(),
        postLogoutRedirectUris: redirectUris.optional(),
        globalRoles: listOf(name).optional(),
        operator: flag,
        tokenExchange: flag,
        deviceFlow: flag,
        outside: flag,
        appUrl: appUrl.optional(),
        idTokenAlgorithm: idTokenAlgorithm.optional(),
      }),
      organizations: entries({
        id: organizationId.optional(),
        slug,
        name,
        description,
        members: entries({ email, roles: listOf(name).default([]) }),
        clients: entries({ id: clientId, roles: listOf(name).default([]) }),
      }),
    },
    'must be a JSON object',
  );

export type ImportFile = z.output<ReturnType<typeof importFormat>>;

export interface Problem {
  path: readonly PropertyKey[];
  message: string;
}

export function problemsOf(error: z.ZodError | undefined): Problem[] {
  return (error?.issues ?? []).flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ path: [...issue.path, key], message: 'is not a known field' }))
      : issue,
  );
}

export const describe = ({ path, message }: Problem) =>
  `${z.core.toDotPath([...path]) || 'the file'}: ${message}`;
