import { storableString } from '../input.ts';
import { because } from '../parse-input.ts';
import { RESERVED_SCOPES } from './token-names.ts';

export interface PermissionDefinition {
  name: string;
  description: string;
  /** The template roles that receive it when it first reaches a database. The owner always does. */
  roles: readonly ('admin' | 'member' | 'billing')[];
  /**
   * For one that is newer than apps that list their permissions by name. They can still make and
   * remove owners without it. docs/permissions.md has the rule.
   */
  isAddedLater?: boolean;
  /** A guest never holds it, whatever their roles. */
  isNotForGuests?: boolean;
  /** It destroys or gives access, although its name does not say so. The consent page leaves it unticked. */
  isSensitive?: boolean;
}

/** A permission of a registered API. It is unrelated to any other permission of the same name. */
export interface ApiPermission {
  resource: string;
  name: string;
}

/** RFC 6749 section 3.3: a permission travels as a scope token. */
export const permissionName = storableString
  .regex(/^[!#-[\]-~]{1,100}$/, 'must be 1 to 100 ASCII characters without spaces, " or \\')
  .refine(
    (name) => !RESERVED_SCOPES.includes(name) && !name.startsWith('urn:logto:'),
    because('RESERVED', 'is a reserved scope'),
  );

export function definePermission(definition: PermissionDefinition): PermissionDefinition {
  const problem = permissionName.safeParse(definition.name).error?.issues[0];
  if (problem) throw new Error(`The permission name "${definition.name}" ${problem.message}.`);
  return definition;
}

/** The platform asks for this one itself. The members feature lists it. */
export const manageRestricted = definePermission({
  name: 'manage:restricted',
  description: 'See and manage everything that is restricted, whoever it is shared with',
  roles: [],
  isAddedLater: true,
  isNotForGuests: true,
});

export const splitScope = (scope: string | undefined): string[] => [
  ...new Set(scope?.split(' ').filter(Boolean)),
];

export const laterPermissions = (catalogue: { permissions: PermissionDefinition[] }) =>
  catalogue.permissions.flatMap(({ name, isAddedLater }) => (isAddedLater ? name : []));
