import {
  AppError,
  form,
  hashSecret,
  html,
  Html,
  links,
  name,
  textsFor,
  type AppRequest,
  type Candidate,
  type Context,
  type PageContent,
  type SignInStep,
  type SignInVisit,
} from '../../platform/index.ts';
import { asCandidate } from '../accounts/index.ts';
import { codeField } from './code-field.ts';
import { hasFactor } from './factor.service.ts';
import { passkeyPage, passkeyRefused } from './passkey-form.ts';
import { passkeyMethod } from './passkey.method.ts';
import { addPasskey, creationOptions } from './passkeys.ts';
import { countRecoveryCodes, replaceRecoveryCodes } from './recovery-codes.ts';
import { texts } from './texts.ts';
import { addTotp, describeSecret, pendingSecret, startEnrollment } from './totp.ts';

const asksForPasskey = (params: AppRequest) => params.first_screen === 'add_passkey';
/** `acr_values` is refused without the scope `openid`, which many outside apps do not ask for. */
const asksForMfa = ({ acr_values, first_screen }: AppRequest) =>
  first_screen === 'mfa' || String(acr_values).split(' ').includes('mfa');
const isAboutPasskey = ({ params, value }: SignInVisit) =>
  asksForPasskey(params) || value('with') === 'passkey';

/** Adds a factor, when the app asks for a second one and the user has none, or asks for a new passkey. */
export const enrollmentStep: SignInStep = {
  name: 'mfa-enrollment',
  stage: 'second-factor',
  alsoWhenSignedIn: true,
  needsRecentCredential: true,
  isNeeded: (_platform, { amr }, params) =>
    asksForPasskey(params) || (asksForMfa(params) && !amr.includes('mfa')),

  show: (visit, candidate) => (isAboutPasskey(visit) ? offerPasskey : offerApp)(visit, candidate),

  submit: (visit, candidate) =>
    asCandidate(visit.platform, candidate, async (ctx) => {
      const { userId, amr } = candidate;
      // One was added just now, elsewhere. Its challenge comes first.
      if (!amr.includes('mfa') && (await hasFactor(ctx.acrossTenants, userId))) return false;
      return (isAboutPasskey(visit) ? takePasskey : takeApp)(ctx, visit, userId);
    }),
};

const enrolling = ({ path }: SignInVisit, userId: string) => ({
  userId,
  startedIn: hashSecret(path),
});

async function offerApp(visit: SignInVisit, candidate: Candidate): Promise<PageContent> {
  const t = texts(textsFor(visit)).enrollment;
  const where = enrolling(visit, candidate.userId);
  // The same secret after a reload, because the user may have scanned it already.
  const { secret, uri } = await asCandidate(visit.platform, candidate, async (ctx) =>
    describeSecret(
      ctx,
      where.userId,
      (await pendingSecret(ctx, where)) ?? (await startEnrollment(ctx, where)),
    ),
  );
  const { renderSVG } = await import('uqr');
  const toPasskey = { href: `${visit.path}?with=passkey`, label: t.usePasskey };
  return {
    title: t.title,
    body: html`<p>${t.intro}</p>
      <div class="qr" role="img" aria-label="${t.qrCode}">
        ${new Html(renderSVG(uri, { border: 4 }))}
      </div>
      <p>${t.orType} <code>${secret.replace(/.{4}(?!$)/g, '$& ')}</code></p>
      ${form(visit, { action: visit.path, fields: [codeField(visit)], submit: t.submit })}
      ${links({ href: uri, label: t.onThisDevice })}
      ${passkeyMethod.isOffered(visit.platform) && links(toPasskey)}`,
  };
}

async function takeApp(ctx: Context, visit: SignInVisit, userId: string) {
  const secret = await pendingSecret(ctx, enrolling(visit, userId));
  const codes = secret && (await addTotp(ctx, { userId, secret, code: visit.value('code') }));
  if (!codes) {
    const t = texts(textsFor(visit)).enrollment;
    throw new AppError('BAD_USER_INPUT', secret ? t.wrongCode : t.keyChanged, { field: 'code' });
  }
  return { amr: ['otp', 'mfa'], page: recoveryCodesPage(visit, codes) };
}

async function offerPasskey(visit: SignInVisit, { userId }: Candidate): Promise<PageContent> {
  const { passkey: t, enrollment } = texts(textsFor(visit));
  const value = visit.value('name') || t.defaultName;
  return passkeyPage(visit, {
    title: t.add,
    intro: t.whyAdd,
    submit: t.create,
    options: await creationOptions(visit, userId),
    fields: [
      { name: 'name', label: t.name, hint: t.nameHint, type: 'text', autocomplete: 'off', value },
    ],
    link: !asksForPasskey(visit.params) && links({ href: visit.path, label: enrollment.useApp }),
  });
}

async function takePasskey(ctx: Context, visit: SignInVisit, userId: string) {
  // The device has made the passkey by now, so a bad name must not fail the step.
  const label =
    name.safeParse(visit.value('name')).data ?? texts(textsFor(visit)).passkey.defaultName;
  const amr = await addPasskey(ctx, visit, userId, label);
  if (!amr) throw passkeyRefused(visit);
  if ((await countRecoveryCodes(ctx.acrossTenants, userId)) > 0) return { amr };
  return {
    amr,
    page: recoveryCodesPage(visit, await replaceRecoveryCodes(ctx.acrossTenants, userId)),
  };
}

function recoveryCodesPage(visit: SignInVisit, codes: string[]): PageContent {
  const t = texts(textsFor(visit)).recovery;
  return {
    title: t.title,
    body: html`<p>${t.intro}</p>
      <ul class="codes">
        ${codes.map((code) => html`<li><code>${code}</code></li>`)}
      </ul>`,
  };
}
