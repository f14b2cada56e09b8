import type { FormField } from '../../platform/pages/form.ts';

export const emailField = (value: string): FormField => ({
  name: 'email',
  label: 'Email address',
  type: 'email',
  autocomplete: 'username',
  value,
});

export const passwordField: FormField = {
  name: 'password',
  label: 'Password',
  type: 'password',
  autocomplete: 'current-password',
};
