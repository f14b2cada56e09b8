import { MIN_PASSWORD_LENGTH } from '../../features/accounts/passwords.ts';
import type { FormField } from '../../platform/pages/form.ts';
import { html, type Html } from '../../platform/pages/html.ts';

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

/** Shown for password managers and for the reader. The server goes by the link, not by this. */
export const fixedEmailField = (value: string): FormField => ({
  ...emailField(value),
  isReadOnly: true,
});

export const newPasswordField: FormField = {
  ...passwordField,
  autocomplete: 'new-password',
  hint: `At least ${MIN_PASSWORD_LENGTH} characters.`,
};

export const nameField = (value: string): FormField => ({
  name: 'name',
  label: 'Your name',
  type: 'text',
  autocomplete: 'name',
  value,
});

export function forgotPasswordLink(email: string): Html {
  const query = email && `?${new URLSearchParams({ email }).toString()}`;
  return html`<a href="/forgot-password${query}">Forgot your password?</a>`;
}
