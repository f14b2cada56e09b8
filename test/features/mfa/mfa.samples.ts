// The generated tests' owner has no second factor, so may not turn the requirement on.
export const samples = { 'setMfaRequired.required': () => false };
