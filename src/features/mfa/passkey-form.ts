import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  AppError,
  form,
  html,
  once,
  packageFile,
  textsFor,
  type FormField,
  type PageContent,
  type PublicRoute,
  type SignInVisit,
} from '../../platform/index.ts';
import { texts } from './texts.ts';

const readScript = once(async () => {
  const library = createRequire(import.meta.url).resolve('@simplewebauthn/browser');
  const files = [
    join(library, '../../dist/bundle/index.umd.min.js'),
    packageFile('assets/passkeys.js'),
  ];
  return (await Promise.all(files.map((file) => readFile(file, 'utf8')))).join('\n');
});

export const passkeyScript: PublicRoute = {
  method: 'GET',
  path: '/assets/passkeys.js',
  isPublic: true,
  handle(_platform, _request, reply) {
    reply.type('text/javascript; charset=utf-8').header('cache-control', 'max-age=300');
    return readScript();
  },
};

interface PasskeyPage {
  title: string;
  intro: string;
  submit: string;
  /** WebAuthn's, for creating a passkey or for using one. */
  options: object;
  fields?: FormField[];
  link?: PageContent['body'] | false;
}

/** The only kind of page with a script. It asks the browser, and posts the answer as `credential`. */
export function passkeyPage(
  visit: SignInVisit,
  { title, intro, submit, options, fields, link }: PasskeyPage,
): PageContent {
  const t = texts(textsFor(visit)).passkey;
  const hidden = { with: 'passkey', credential: '' };
  return {
    title,
    script: passkeyScript.path,
    body: html`<p>${intro}</p>
      <noscript><p class="problem">${t.needsScript}</p></noscript>
      <div
        data-passkey="${JSON.stringify(options)}"
        data-failed="${t.failed}"
        data-known="${t.isKnown}"
      >
        ${form(visit, { action: visit.path, hidden, fields, submit })}
      </div>
      ${link}`,
  };
}

export function passkeyRefused(visit: SignInVisit) {
  const t = texts(textsFor(visit)).passkey;
  return new AppError('BAD_USER_INPUT', visit.value('credential') ? t.refused : t.needsScript);
}
