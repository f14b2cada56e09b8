import type { FastifyInstance } from 'fastify';
import { addFormPage } from '../platform/pages/form-page.ts';
import { hostPages } from '../platform/pages/hosted-pages.ts';
import type { Issuing } from './grants/access-token.ts';
import { skippedByHandover } from './handover.ts';
import { mountProvider } from './mount.ts';
import { changeEmailPage } from './pages/change-email.page.ts';
import { invitationPage } from './pages/invitation.page.ts';
import { forgotPasswordPage, resetPasswordPage } from './pages/password.page.ts';
import { signInMethodPage } from './pages/sign-in-method.page.ts';
import { signInStepPage } from './pages/sign-in-step.page.ts';
import { signInPage } from './pages/sign-in.page.ts';
import { signUpPage } from './pages/sign-up.page.ts';
import { verifyEmailPage } from './pages/verify-email.page.ts';
import { recognize } from './pages/visitor.ts';
import { currentProvider } from './provider.ts';

const PAGES = [
  skippedByHandover(signInPage),
  signUpPage,
  signInMethodPage,
  signInStepPage,
  forgotPasswordPage,
  resetPasswordPage,
  verifyEmailPage,
  changeEmailPage,
  invitationPage,
];

export async function issuerRoutes(server: FastifyInstance, issuing: Issuing): Promise<void> {
  const provider = currentProvider(issuing);

  await server.register((scope) => mountProvider(scope, issuing, provider));
  await server.register(async (scope) => {
    await hostPages(scope, issuing);
    scope.addHook('onRequest', async (request, reply) => {
      const session = await provider().Session.get(
        provider().createContext(request.raw, reply.raw),
      );
      await recognize(issuing, request, session);
    });
    for (const page of PAGES) addFormPage(scope, issuing, page({ platform: issuing, provider }));
    for (const page of issuing.catalogue.pages) addFormPage(scope, issuing, page(issuing));
  });
}
