import type { Configuration, KoaContextWithOIDC } from 'oidc-provider';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { unprotectedForm } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { translateError } from '../../platform/pages/languages.ts';
import { links, type PageContent } from '../../platform/pages/layout.ts';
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
  async userCodeInputSource(ctx, _form, _out, error) {
    const isRepeat = error && (await isConnected(ctx));
    await show(platform, ctx, (t) =>
      isRepeat ? lastPage(t, t.device.done) : codePage(ctx, t, error),
    );
  },
  userCodeConfirmSource: (ctx, _form, { clientName = '' }, _device, code) =>
    show(platform, ctx, (t) => confirmationPage(ctx, t, clientName, code)),
  successSource: (ctx) => show(platform, ctx, (t) => lastPage(t, t.device.done)),
});

const lastPage = (t: Texts, title: string) => ({ title, body: html`<p>${t.device.close}</p>` });

/** Whether this user has connected the device already: with the first half of a double click, say. */
async function isConnected({ oidc }: KoaContextWithOIDC): Promise<boolean> {
  const { session, params, entities, provider } = oidc;
  const [typed, id] = [params?.confirm && params.user_code, entities.Interaction?.deviceCode];
  if (!session?.accountId) return false;
  const finding =
    typeof typed === 'string'
      ? provider.DeviceCode.findByUserCode(typed.replace(/\W/g, ''))
      : provider.DeviceCode.find(id ?? '');
  return (await finding.catch(() => undefined))?.accountId === session.accountId;
}

function codePage(ctx: KoaContextWithOIDC, t: Texts, error?: Error): PageContent {
  if (error?.name === 'AbortedError') return lastPage(t, t.device.refused);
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
