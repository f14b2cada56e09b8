import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { checkCredentials } from '../../features/accounts/credentials.service.ts';
import { form, submitted, type Problem } from '../../platform/pages/form.ts';
import { problemOf } from '../../platform/pages/hosted-pages.ts';
import { html } from '../../platform/pages/html.ts';
import { sendPage } from '../../platform/pages/layout.ts';
import { emailField, passwordField } from './fields.ts';
import type { PageSetup } from './page-setup.ts';

export function signInPage(server: FastifyInstance, { platform, provider }: PageSetup): void {
  async function show(request: FastifyRequest, reply: FastifyReply, problem?: Problem) {
    const { uid, params } = await provider().interactionDetails(request.raw, reply.raw);
    const client = await provider().Client.find(String(params.client_id));
    return sendPage(reply, {
      title: 'Sign in',
      body: html`<p>to continue to <strong>${client?.clientName}</strong></p>
        ${form(reply, {
          action: `/sign-in/${uid}`,
          fields: [emailField(submitted(request, 'email')), passwordField],
          submit: 'Sign in',
          problem,
        })}`,
    });
  }

  server.get('/sign-in/:uid', (request, reply) => show(request, reply));
  server.post('/sign-in/:uid', async (request, reply) => {
    try {
      const { userId, at } = await checkCredentials(platform, {
        email: submitted(request, 'email'),
        password: submitted(request, 'password'),
      });
      const result = { login: { accountId: userId, ts: at } };
      return await reply.redirect(
        await provider().interactionResult(request.raw, reply.raw, result),
        303,
      );
    } catch (error) {
      return show(request, reply, problemOf(error, reply));
    }
  });
}
