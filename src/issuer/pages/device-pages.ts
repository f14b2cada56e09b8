import type { Configuration, KoaContextWithOIDC } from 'oidc-provider';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { unprotectedForm } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { translateError } from '../../platform/pages/languages.ts';
import type { PageContent } from '../../platform/pages/layout.ts';
import { requestOf } from '../mount.ts';
import { show, xsrfOf } from './provider-pages.ts';
import { signedInUser } from './visitor.ts';

// Where a user lets a device sign in (RFC 8628 section 3.3).

const ACTION = '/oidc/device';

export const deviceFlow = (
  platform: Platform,
): NonNullable<Configuration['features']>['deviceFlow'] => ({
  enabled: true,
  deviceInfo: () => ({}),
  userCodeInputSource: (ctx, _form, _out, error) =>
    show(platform, ctx, (t) => codePage(ctx, t, error)),
  userCodeConfirmSource: (ctx, _form, { clientName = '' }, _device, code) =>
    show(platform, ctx, (t) => confirmationPage(ctx, t, clientName, code)),
  successSource: (ctx) => show(platform, ctx, (t) => lastPage(t, t.device.done)),
});

const lastPage = (t: Texts, title: string) => ({ title, body: html`<p>${t.device.close}</p>` });

function codePage(ctx: KoaContextWithOIDC, t: Texts, error?: Error): PageContent {
  if (error?.name === 'AbortedError') return lastPage(t, t.device.refused);
  const { user_code: typed } = ctx.oidc.params ?? {};
  const value = typeof typed === 'string' ? typed : '';
  const field = {
    name: 'user_code',
    label: t.device.code,
    type: 'text',
    autocomplete: 'off',
    value,
  } as const;
  const problem = error && { message: explain(t, error), field: field.name };
  return {
    title: t.device.title,
    body: html`<p>${t.device.intro}</p>
      ${unprotectedForm({ action: ACTION, hidden: { xsrf: xsrfOf(ctx) }, fields: [field], submit: t.continue }, problem)}`,
  };
}

function explain(t: Texts, { name, cause }: Error): string {
  if (cause instanceof AppError) return translateError(t, cause);
  if (name === 'AlreadyUsedError') return t.device.used;
  return ['NoCodeError', 'NotFoundError', 'ExpiredError'].includes(name)
    ? t.device.unknown
    : t.device.again;
}

/** Section 5.4: someone else may have sent the user this code, so the page says what is at stake. */
function confirmationPage(ctx: KoaContextWithOIDC, t: Texts, app: string, code: string) {
  const hidden = { xsrf: xsrfOf(ctx), user_code: code };
  const user = signedInUser({ request: requestOf(ctx) });
  return {
    title: t.device.confirmTitle(app),
    body: html`${user && html`<p>${t.signIn.doneAs(user.email)}</p>`}
      <p>${t.device.warning}</p>
      <p class="code">${code}</p>
      ${unprotectedForm({ action: ACTION, hidden: { ...hidden, confirm: 'yes' }, submit: t.device.confirm })}
      ${unprotectedForm({ action: ACTION, hidden: { ...hidden, abort: 'yes' }, submit: t.cancel, isSecondary: true })}`,
  };
}
