import { definePlatformEvent } from '../../platform/index.ts';

export const factorAdded = definePlatformEvent('user.factor_added');
export const factorRemoved = definePlatformEvent('user.factor_removed');
export const recoveryCodesReplaced = definePlatformEvent('user.recovery_codes_replaced');
export const recoveryCodeUsed = definePlatformEvent('user.recovery_code_used');
