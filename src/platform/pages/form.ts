import type { Visit } from './form-page.ts';
import { html, type Html } from './html.ts';

/** Why the last submission was refused, and the field that it concerns. */
export interface Problem {
  message: string;
  field?: string;
}

export interface FormField {
  name: string;
  label: string;
  type: 'email' | 'password' | 'text';
  autocomplete: string;
  inputMode?: 'numeric';
  value?: string;
  hint?: string;
  isReadOnly?: boolean;
  isOptional?: boolean;
}

interface Form {
  /** For a button that stands outside it. */
  id?: string;
  action: string;
  fields?: FormField[];
  hidden?: Record<string, string>;
  /** Controls of other kinds than `fields`, before the button. */
  controls?: Html;
  /** After the button, such as a second one. */
  more?: Html;
  submit: string;
  isSecondary?: boolean;
}

/** One for all forms of a page: on a first visit, each new token would replace the cookie. */
const csrfTokens = new WeakMap<object, string>();

export function form({ reply, problem }: Visit, { hidden, ...rest }: Form): Html {
  const _csrf = csrfTokens.get(reply) ?? reply.generateCsrf();
  csrfTokens.set(reply, _csrf);
  return unprotectedForm({ ...rest, hidden: { _csrf, ...hidden } }, problem);
}

/** For a receiver that has its own protection against CSRF, as oidc-provider does. */
export function unprotectedForm(
  { fields = [], hidden = {}, ...rest }: Form,
  problem?: Problem,
): Html {
  const editable = fields.filter(({ isReadOnly }) => !isReadOnly);
  const focused =
    editable.find(({ name }) => name === problem?.field) ??
    editable.find(({ value }) => !value) ??
    editable[0];
  return html`${problem && html`<p class="problem" id="problem" role="alert">${problem.message}</p>`}
    <form method="post" action="${rest.action}" ${rest.id && html`id="${rest.id}"`}>
      ${Object.entries(hidden).map(
        ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
      )}
      ${fields.map((field) => input(field, field.name === problem?.field, field === focused))}
      ${rest.controls}
      <button type="submit" ${rest.isSecondary && html`class="secondary"`}>${rest.submit}</button>
      ${rest.more}
    </form>`;
}

function input(field: FormField, isInvalid: boolean, isFocused: boolean): Html {
  const describedBy = [isInvalid && 'problem', field.hint && `${field.name}-hint`].filter(Boolean);
  return html`<label for="${field.name}">${field.label}</label>
    <input
      id="${field.name}"
      name="${field.name}"
      type="${field.type}"
      autocomplete="${field.autocomplete}"
      value="${field.value}"
      ${field.inputMode && html`inputmode="${field.inputMode}"`}
      ${!field.isOptional && html`required`}
      ${isFocused && html`autofocus`}
      ${field.isReadOnly && html`readonly`}
      ${isInvalid && html`aria-invalid="true"`}
      ${describedBy.length > 0 && html`aria-describedby="${describedBy.join(' ')}"`}
    />
    ${field.hint && html`<small id="${field.name}-hint">${field.hint}</small>`}`;
}
