import {
  form,
  HOUR,
  html,
  links,
  MINUTE,
  SharedLimit,
  textsFor,
  type Candidate,
  type SignInStep,
  type SignInVisit,
} from '../../platform/index.ts';
import { asCandidate } from '../accounts/index.ts';
import { codeField, wrongCode } from './code-field.ts';
import { hasFactor, listFactors } from './factor.service.ts';
import { FactorType } from './factor.types.ts';
import { passkeyPage, passkeyRefused } from './passkey-form.ts';
import { redeemPasskey, requestOptions } from './passkeys.ts';
import { redeemRecoveryCode } from './recovery-codes.ts';
import { texts } from './texts.ts';
import { redeemTotp } from './totp.ts';

const guesses = [
  new SharedLimit({ of: 'wrong codes', points: 10, seconds: 15 * MINUTE }),
  new SharedLimit({ of: 'wrong codes today', points: 50, seconds: 24 * HOUR }),
];

/** An organization's provider may say `mfa`. That does not stand in for a factor of the user's own. */
const usedOwnFactor = ({ amr, confinedTo }: Candidate) =>
  amr.includes('mfa') && !(confinedTo && amr.every((it) => it === 'fed' || it === 'mfa'));

/** Asks for the second factor of a user who has one, even if their browser signed in before that. */
export const challengeStep: SignInStep = {
  name: 'mfa-challenge',
  stage: 'second-factor',
  alsoWhenSignedIn: true,
  isNeeded: async ({ database }, candidate) =>
    !usedOwnFactor(candidate) && hasFactor(database.acrossTenants, candidate.userId),

  async show(visit, { userId }) {
    const { challenge: t, passkey } = texts(textsFor(visit));
    const factors = await listFactors(visit.platform.database.acrossTenants, userId);
    const has = (type: FactorType) => factors.some((factor) => factor.type === type);
    const hasApp = has(FactorType.TOTP);
    const linkTo = (way: string, label: string) =>
      links({ href: `${visit.path}?with=${way}`, label });
    const way = visit.value('with') || (hasApp ? 'code' : 'passkey');

    if (way === 'passkey' && has(FactorType.PASSKEY)) {
      return passkeyPage(visit, {
        title: t.title,
        intro: passkey.howToUse,
        submit: passkey.use,
        options: await requestOptions(visit, userId),
        link: linkTo('code', hasApp ? t.useCode : t.useRecoveryCode),
      });
    }
    // Without an app, the form must say where it was sent from, to be shown again after a wrong code.
    const hidden = hasApp ? undefined : { with: 'code' };
    const fields = [{ ...codeField(visit), hint: t.ifLost }];
    return {
      title: t.title,
      body: html`<p>${hasApp ? t.intro : t.introRecovery}</p>
        ${form(visit, { action: visit.path, hidden, fields, submit: t.submit })}
        ${has(FactorType.PASSKEY) && linkTo('passkey', t.usePasskey)}`,
    };
  },

  async submit(visit, candidate) {
    if (visit.value('with') !== 'passkey') return checkCode(visit, candidate);
    const amr = await asCandidate(visit.platform, candidate, (ctx) =>
      redeemPasskey(ctx, visit, { userId: candidate.userId, isAlone: false }),
    );
    if (!amr) throw passkeyRefused(visit);
    return { amr };
  },
};

/** The account's lock lets guesses through one at a time, so a burst cannot pass the limits. */
async function checkCode(visit: SignInVisit, candidate: Candidate) {
  const [{ userId }, code] = [candidate, visit.value('code')];
  // Counted apart, or an organization's provider could use up the guesses of its users.
  const key = [userId, candidate.confinedTo].join('');
  const isRight = await asCandidate(visit.platform, candidate, async (ctx) => {
    for (const limit of guesses) await limit.assertOpen(ctx, key);
    if ((await redeemTotp(ctx, userId, code)) || (await redeemRecoveryCode(ctx, userId, code)))
      return true;
    for (const limit of guesses) await limit.penalize(ctx, key);
    return false;
  });
  if (!isRight) throw wrongCode(visit);
  return { amr: ['otp', 'mfa'] };
}
