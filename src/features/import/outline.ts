import { z } from 'zod';
import { email, name } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import { CLIENT_TYPES } from '../clients/client.entity.ts';
import { slug } from '../organizations/slug.ts';
import { organizationId } from './import-format.ts';

// The names in a file and the references between them, read leniently: whatever is malformed comes
// out as undefined. So one run can report the broken references along with the malformed values.

const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).catch([]);
const record = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess(
    (value) => (value instanceof Object && !Array.isArray(value) ? value : {}),
    z.object(shape),
  );
const entries = <Shape extends z.ZodRawShape>(shape: Shape) => listOf(record(shape));

const text = maybe(storableString);
const roles = listOf(maybe(name));
const permissions = entries({ name: text });

export const outline = record({
  permissions,
  apiResources: entries({ indicator: maybe(storableString.trim()), permissions }),
  roles: entries({
    name: maybe(name),
    permissions: listOf(text),
    apiPermissions: entries({ resource: text, name: text }),
  }),
  users: entries({ email: maybe(email), password: text, passwordHash: text }),
  clients: entries({
    id: text,
    type: maybe(z.enum(CLIENT_TYPES)),
    secret: z.unknown().optional(),
    redirectUris: maybe(z.array(z.string())),
    postLogoutRedirectUris: maybe(z.array(z.string())),
    globalRoles: maybe(z.array(maybe(name))),
    operator: maybe(z.boolean()),
    tokenExchange: maybe(z.boolean()),
    deviceFlow: maybe(z.boolean()),
    outside: maybe(z.boolean()),
    appUrl: text,
    idTokenAlgorithm: text,
  }),
  organizations: entries({
    id: maybe(organizationId),
    slug: maybe(slug),
    members: entries({ email: maybe(email), roles }),
    clients: entries({ id: text, roles }),
  }),
});

export type Outline = z.output<typeof outline>;
