import { definePlatformEvent } from '../../platform/index.ts';

export const userCreated = definePlatformEvent('user.created');
export const userUpdated = definePlatformEvent('user.updated');
export const userPasswordChanged = definePlatformEvent('user.password_changed');
export const userDeleted = definePlatformEvent('user.deleted');
export const userSuspended = definePlatformEvent('user.suspended');
export const userReinstated = definePlatformEvent('user.reinstated');
export const userDataExported = definePlatformEvent('user.data_exported');
export const userEmailChanged = definePlatformEvent('user.email_changed');
export const userSignInRevoked = definePlatformEvent('user.sign_in_revoked');
