import { accessEndOf } from 'tenantry-client/apollo';

export { apiErrors, problemsOf, type AccessEnd, type Problems } from 'tenantry-client/apollo';
export { accessEndOf };

export const needsSecondFactor = (error: unknown) => accessEndOf(error) === 'MFA_REQUIRED';
