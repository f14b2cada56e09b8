import { defineEvent } from '../../platform/index.ts';
import { manageSecurity } from '../organizations/index.ts';

export const directoryCreated = defineEvent('directory.created', manageSecurity);
export const directoryUpdated = defineEvent('directory.updated', manageSecurity);
export const directoryRotated = defineEvent('directory.token_rotated', manageSecurity);
export const directoryDeleted = defineEvent('directory.deleted', manageSecurity);
export const userCreated = defineEvent('directory_user.created', manageSecurity);
export const userUpdated = defineEvent('directory_user.updated', manageSecurity);
export const userDeleted = defineEvent('directory_user.deleted', manageSecurity);
export const groupCreated = defineEvent('directory_group.created', manageSecurity);
export const groupUpdated = defineEvent('directory_group.updated', manageSecurity);
export const groupDeleted = defineEvent('directory_group.deleted', manageSecurity);
