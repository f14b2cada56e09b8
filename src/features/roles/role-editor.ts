import { IsNull } from 'typeorm';
import {
  type Context,
  type Db,
  onViolation,
  conflict,
  changedFields,
  changedList,
  recordEvent,
  type EventDefinition,
  parseInput,
} from '../../platform/index.ts';
import { everyPermission } from './delegation.ts';
import {
  addPermissions,
  isEmpty,
  keyOf,
  missingFrom,
  permissionsOfRole,
  type PermissionSet,
} from './role-permissions.ts';
import { Role } from './role.entity.ts';
import { roleRulesWithin, type CreateRoleInput, type UpdateRoleInput } from './role.inputs.ts';

interface Editing {
  db: Db;
  /** Null for the template. */
  organizationId: string | null;
  events: Record<'created' | 'updated' | 'deleted', EventDefinition>;
  /** Throws unless the caller may handle what a role holds, and what it is to hold. */
  authorize?: (...sets: PermissionSet[]) => void;
}

const nameTaken = () => conflict('A role of that name exists.', 'name');
const onNameTaken = onViolation('roles_name_key', nameTaken);

const rules = async (db: Db) => roleRulesWithin(await everyPermission(db));

/** Checks the input, and gives what the role holds (`granted`) and what it is to hold (`wanted`). */
export async function parseRoleUpdate(db: Db, role: Role, input: UpdateRoleInput) {
  const granted = await permissionsOfRole(db, role.id);
  const {
    permissions = granted.permissions,
    apiPermissions = granted.apiPermissions,
    ...fields
  } = parseInput((await rules(db)).partial(), {
    ...input,
    permissions: changedList('permissions', granted.permissions, input),
    apiPermissions: changedList('apiPermissions', granted.apiPermissions, input, keyOf),
  });
  return { ...fields, granted, wanted: { permissions, apiPermissions } };
}

/** Writes roles: a tenant's own, or for an operator the template's. */
export class RoleEditor {
  constructor(
    private readonly ctx: Context,
    private readonly editing: Editing,
  ) {}

  async create(input: CreateRoleInput): Promise<Role> {
    const { db, organizationId, events, authorize } = this.editing;
    const { permissions, apiPermissions = [], ...fields } = parseInput(await rules(db), input);
    const wanted = { permissions, apiPermissions };
    authorize?.(wanted);
    await this.#assertShadowsNothing(fields.name);

    const role = await db.save(db.create(Role, { ...fields, organizationId })).catch(onNameTaken);
    await addPermissions(db, role.id, wanted);
    await this.#record(events.created, role, { ...fields, ...wanted });
    return role;
  }

  async update(role: Role, input: UpdateRoleInput): Promise<Role> {
    const { db, events, authorize } = this.editing;
    const { name, description, granted, wanted } = await parseRoleUpdate(db, role, input);
    authorize?.(granted, wanted);

    const fields = changedFields(role, { name, description });
    if (fields?.name) await this.#assertShadowsNothing(fields.name, role);
    if (fields) await db.update(Role, { id: role.id }, fields).catch(onNameTaken);

    const [added, removed] = [missingFrom(granted, [wanted]), missingFrom(wanted, [granted])];
    const difference = isEmpty(added) && isEmpty(removed) ? undefined : { added, removed };
    if (difference) {
      await db.rows('DELETE FROM role_permissions WHERE role_id = $1', [role.id]);
      await addPermissions(db, role.id, wanted);
    }
    if (fields ?? difference)
      await this.#record(events.updated, role, { ...fields, ...difference });
    return Object.assign(role, fields);
  }

  async delete(role: Role): Promise<string> {
    const { db, events, authorize } = this.editing;
    const granted = await permissionsOfRole(db, role.id);
    authorize?.(granted);
    await db.delete(Role, { id: role.id });
    await this.#record(events.deleted, role, { name: role.name, ...granted });
    return role.id;
  }

  /** Also by a look-alike: in another letter case, in wide letters or with invisible ones. */
  async #assertShadowsNothing(name: string, self?: Role): Promise<void> {
    const fold = (text: string) =>
      text
        .normalize('NFKC')
        .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
        .trim()
        .toLowerCase();
    const { db, organizationId } = this.editing;
    const roles = await db.findBy(Role, [
      { organizationId: IsNull() },
      { organizationId: organizationId ?? IsNull() },
    ]);
    // The organization's own too: in the C locale, the unique index tells "Ärzte" from "ärzte".
    const clashes = (role: Role) =>
      role.organizationId === null
        ? fold(role.name) === fold(name)
        : role.name.toLowerCase() === name.toLowerCase();
    if (roles.some((role) => role.id !== self?.id && clashes(role))) throw nameTaken();
  }

  #record(event: EventDefinition, role: Role, changes: object): Promise<void> {
    const { organizationId } = this.editing;
    return recordEvent(this.ctx, event, { organizationId, targetId: role.id, changes });
  }
}
