import { brand } from '../../brand.ts';
import type { NamedFile } from '../http/files.ts';
import { html, Html } from '../pages/html.ts';

/** Every string is text, whoever wrote it. */
export interface Mail {
  to: string;
  subject: string;
  message: string;
  /** The button. */
  action?: { label: string; url: string };
  footnote?: string;
  /** In place of our layout. The other parts still make the version in plain text. */
  html?: Html;
  attachments?: readonly NamedFile[];
  /** Of the text, if it is not English. */
  language?: string;
}

export function mailText({ message, action, footnote }: Mail): string {
  const paragraphs = [message, action && `${action.label}:\n${action.url}`, footnote];
  return `${paragraphs.filter((text) => text !== undefined).join('\n\n')}\n`;
}

export const mailHtml = (mail: Mail) => mail.html?.markup ?? inLayout(mail);

/** Inline styles for the light scheme, because many mail programs drop style sheets. */
function inLayout({ subject, message, action, footnote, language = 'en' }: Mail): string {
  const { light, dark, font } = brand;
  const styles = {
    body: `margin:0;padding:32px 16px;background:${light.background};color:${light.text};font:16px/1.5 ${font};overflow-wrap:anywhere`,
    brand: `margin:0 0 20px;text-align:center;font-size:20px;font-weight:650;color:${light.accent}`,
    card: `max-width:366px;margin:0 auto;padding:24px;border:1px solid ${light.line};border-radius:14px;background:${light.surface}`,
    button: `display:block;margin:24px 0 0;padding:10px;border-radius:8px;background:${light.accent};color:${light.onAccent};text-align:center;font-weight:600;text-decoration:none`,
    footnote: `margin:24px 0 0;font-size:14px;color:${light.muted}`,
  };
  const darkRules = [
    `body{background:${dark.background}!important;color:${dark.text}!important}`,
    `.brand{color:${dark.accent}!important}`,
    `.card{background:${dark.surface}!important;border-color:${dark.line}!important}`,
    `.button{background:${dark.accent}!important;color:${dark.onAccent}!important}`,
    `.footnote{color:${dark.muted}!important}`,
  ];
  const darkStyles = new Html(
    `<style>@media (prefers-color-scheme:dark){${darkRules.join('')}}</style>`,
  );
  const button =
    action &&
    html`<a class="button" style="${styles.button}" href="${action.url}">${action.label}</a>`;
  const smallPrint =
    footnote && html`<p class="footnote" style="${styles.footnote}">${footnote}</p>`;
  return html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>${subject}</title>
        ${darkStyles}
      </head>
      <body style="${styles.body}">
        <div role="banner" class="brand" style="${styles.brand}">${brand.name}</div>
        <div role="main" class="card" style="${styles.card}">
          <h1 style="margin:0;font-size:24px;line-height:1.25">${subject}</h1>
          <p style="margin:8px 0 0;white-space:pre-line">${message}</p>
          ${button} ${smallPrint}
        </div>
      </body>
    </html>`.markup;
}
