import type { Configuration, KoaContextWithOIDC } from 'oidc-provider';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { unprotectedForm } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { translateError } from '../../platform/pages/languages.ts';
import { links, type PageContent } from '../../platform/pages/layout.ts';
import { requestOf, seeOther } from '../mount.ts';
import { describeDevice } from '../sign-in-grant.ts';
import { show, xsrfOf } from './provider-pages.ts';
import { signedInUser } from './visitor.ts';

// Where a user lets a device sign in (RFC 8628 section 3.3).

const ACTION = '/oidc/device';

export const deviceFlow = (
  platform: Platform,
): NonNullable<Configuration['features']>['deviceFlow'] => ({
  enabled: true,
  deviceInfo: describeDevice,
  userCodeInputSource: (ctx, _form, _out, error) => askForCode(platform, ctx, error),
  userCodeConfirmSource: (ctx, _form, { clientName = '' }, _device, code) =>
    show(platform, ctx, (t) => confirmationPage(ctx, t, clientName, code)),
  successSource: (ctx) => show(platform, ctx, (t) => lastPage(t, t.device.done)),
});

const lastPage = (t: Texts, title: string) => ({ title, body: html`<p>${t.device.close}</p>` });

/** oidc-provider takes each form once, so a double click or a reload comes here as an error. */
async function askForCode(platform: Platform, ctx: KoaContextWithOIDC, error?: Error) {
  const code = error && (await codeOfRepeat(ctx, error).catch(() => undefined));
  if (code && !code.accountId && !code.error && !code.isExpired) {
    seeOther(ctx, `${ACTION}?user_code=${code.userCode}`);
    return;
  }
  return show(platform, ctx, (t) => {
    if (code?.accountId && code.accountId === ctx.oidc.session?.accountId)
      return lastPage(t, t.device.done);
    const isRefused = error?.name === 'AbortedError' || code?.error;
    return isRefused ? lastPage(t, t.device.refused) : codePage(ctx, t, error);
  });
}

async function codeOfRepeat({ oidc }: KoaContextWithOIDC, error: Error) {
  const { session, params, entities, provider } = oidc;
  const id = entities.Interaction?.deviceCode;
  if (id && error.name === 'AlreadyUsedError') return provider.DeviceCode.find(id);
  const typed =
    session?.exp && !entities.DeviceCode && error.name === 'InvalidRequest' && params?.user_code;
  if (typeof typed !== 'string') return undefined;
  return provider.DeviceCode.findByUserCode(typed.toUpperCase().replace(/\W/g, ''));
}

function codePage(ctx: KoaContextWithOIDC, t: Texts, error?: Error): PageContent {
  const { session } = ctx.oidc;
  if (error && session && !session.exp) {
    // The browser has no session, and after an error oidc-provider cannot save a new one.
    Object.assign(session, { touched: false });
    const again = links({ href: ACTION, label: t.device.title });
    return {
      title: t.errors.expired,
      body: html`<p>${explain(t, error)}</p>
        ${again}`,
    };
  }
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
