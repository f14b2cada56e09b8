import { z } from 'zod';
import {
  AppError,
  email as emailRule,
  HOUR,
  inTransaction,
  networkOf,
  outsideTransaction,
  parseInput,
  readerOf,
  SharedLimit,
  SYSTEM,
  textsFor,
  type MethodVisit,
  type SignInMethod,
} from '../../platform/index.ts';
import { codeUsersAmong } from './code-users.ts';
import { createCode, redeemCode } from './codes.ts';
import { mailCode } from './mail.job.ts';
import { addressPage, codePage } from './pages.ts';
import { mailedCodeSettings } from './settings.ts';
import { texts } from './texts.ts';

const toAddress = new SharedLimit({ of: 'codes for this address', points: 5, seconds: HOUR });
/** It is generous, because a whole office may sign in this way each morning. */
const fromNetwork = new SharedLimit({ of: 'codes for your network', points: 100, seconds: HOUR });

export const mailedCodeMethod: SignInMethod = {
  name: 'mailed-code',
  label: (t) => texts(t).send,
  isOffered: (platform) => mailedCodeSettings.of(platform).MAILED_CODES,
  takesAddress: true,
  usersAmong: codeUsersAmong,

  show: (visit) => (visit.value('sent') && visit.email ? codePage : addressPage)(visit),

  async submit(visit) {
    if (!visit.value('email')) return { redirectTo: visit.path };
    const { email } = parseInput(z.object({ email: emailRule }), { email: visit.value('email') });
    return (visit.value('sent') ? signIn : sendCode)(visit, email).catch(async (error: unknown) => {
      if (error instanceof AppError && error.code === 'RATE_LIMITED')
        await visit.recordRefusal({ email }, 'too_many_attempts');
      throw error;
    });
  },
};

async function sendCode({ platform, request, path }: MethodVisit, email: string) {
  await fromNetwork.charge(outsideTransaction(platform), networkOf(request.ip));
  const { uiLocales, acceptLanguage } = readerOf(request);
  await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
    await toAddress.charge(ctx, email);
    await mailCode(ctx, { ...(await createCode(ctx, email, path)), uiLocales, acceptLanguage });
  });
  return { redirectTo: `${path}?sent=yes` };
}

async function signIn(visit: MethodVisit, email: string) {
  const code = visit.value('code').normalize('NFKC').replace(/[\s-]/g, '');
  const login = await redeemCode(visit.platform, { email, path: visit.path, code });
  // Not `otp`, which apps take for an authenticator.
  if (login) return { ...login, amr: ['email'] };
  await visit.recordRefusal({ email }, 'wrong_code');
  throw new AppError('BAD_USER_INPUT', texts(textsFor(visit)).wrongCode, { field: 'code' });
}
