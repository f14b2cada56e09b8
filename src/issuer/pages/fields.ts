import { MIN_PASSWORD_LENGTH } from '../../features/accounts/passwords.ts';
import type { Texts } from '../../locales/index.ts';
import type { FormField } from '../../platform/pages/form.ts';

export const emailField = (t: Texts, value: string): FormField => ({
  name: 'email',
  label: t.fields.email,
  type: 'email',
  autocomplete: 'username',
  value,
});

export const passwordField = (t: Texts): FormField => ({
  name: 'password',
  label: t.fields.password,
  type: 'password',
  autocomplete: 'current-password',
});

/** On the page of a mailed link, where a session proves the user as well as a password does. */
export const provingPasswordField = (t: Texts): FormField => ({
  ...passwordField(t),
  hint: t.fields.noPassword,
});

/** Shown for password managers and for the reader. The server goes by the link, not by this. */
export const fixedEmailField = (t: Texts, value: string): FormField => ({
  ...emailField(t, value),
  isReadOnly: true,
});

export const newPasswordField = (t: Texts): FormField => ({
  ...passwordField(t),
  autocomplete: 'new-password',
  hint: t.fields.passwordHint(MIN_PASSWORD_LENGTH),
});

export const nameField = (t: Texts, value: string): FormField => ({
  name: 'name',
  label: t.fields.name,
  type: 'text',
  autocomplete: 'name',
  value,
});

/** `signIn` is the id of the authorization request to come back to. */
export function forgotPasswordLink(t: Texts, email: string, signIn = '') {
  const query = new URLSearchParams(Object.entries({ email, signIn }).filter(([, value]) => value));
  return {
    href: `/forgot-password${query.size > 0 ? '?' : ''}${query.toString()}`,
    label: t.signIn.forgot,
  };
}
