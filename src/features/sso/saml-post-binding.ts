import {
  html,
  textsFor,
  unprotectedForm,
  type MethodVisit,
  type PageContent,
  type PublicRoute,
} from '../../platform/index.ts';
import { texts } from './texts.ts';

// SAML bindings section 3.5: the browser takes our request to the provider in a form.

/** A page may run no inline script. */
export const sendFormScript: PublicRoute = {
  method: 'GET',
  path: '/assets/send-form.js',
  isPublic: true,
  handle(_platform, _request, reply) {
    reply.type('text/javascript; charset=utf-8').header('cache-control', 'max-age=300');
    return Promise.resolve('document.forms[0].submit();\n');
  },
};

export function requestPage(
  visit: MethodVisit,
  action: string,
  hidden: Record<string, string>,
): PageContent {
  const all = textsFor(visit);
  const t = texts(all);
  return {
    title: t.title,
    script: sendFormScript.path,
    body: html`<p>${t.leaving}</p>
      ${unprotectedForm({ action, hidden, submit: all.continue })}`,
  };
}
