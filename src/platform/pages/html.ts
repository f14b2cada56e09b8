import escapeHtml from 'escape-html';

/** Markup that is safe to send. Make it with the `html` tag, unless it has no text from users. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | null | undefined | readonly Content[];

/** A template in which every value is text, unless it is itself the result of this tag. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(String.raw({ raw: template }, ...values.map(render)));
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content == null) return '';
  return typeof content === 'object' ? content.map(render).join('') : escapeHtml(String(content));
}
