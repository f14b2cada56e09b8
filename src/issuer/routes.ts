import type { FastifyInstance } from 'fastify';
import { addFormPage } from '../platform/pages/form-page.ts';
import { hostPages } from '../platform/pages/hosted-pages.ts';
import type { Issuing } from './grants/access-token.ts';
import { mountProvider } from './mount.ts';
import { invitationPage } from './pages/invitation.page.ts';
import { forgotPasswordPage, resetPasswordPage } from './pages/password.page.ts';
import { signInMethodPage, signInStepPage } from './pages/sign-in-hooks.page.ts';
import { signInPage, signUpPage } from './pages/sign-in.page.ts';
import { verifyEmailPage } from './pages/verify-email.page.ts';
import { currentProvider } from './provider.ts';

const PAGES = [
  signInPage,
  signUpPage,
  signInMethodPage,
  signInStepPage,
  forgotPasswordPage,
  resetPasswordPage,
  verifyEmailPage,
  invitationPage,
];

export async function issuerRoutes(server: FastifyInstance, issuing: Issuing): Promise<void> {
  const provider = currentProvider(issuing);

  await server.register((scope, _options, done) => {
    mountProvider(scope, issuing.config, provider);
    done();
  });
  await server.register(async (scope) => {
    await hostPages(scope, issuing);
    for (const page of PAGES) addFormPage(scope, page({ platform: issuing, provider }));
    for (const page of issuing.catalogue.pages) addFormPage(scope, page(issuing));
  });
}
