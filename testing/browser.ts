import { parse, type HTMLElement } from 'node-html-parser';
import { CookieJar } from 'tough-cookie';

type Init = Omit<RequestInit, 'headers'> & { headers?: Record<string, string> };
type FormValues = Record<string, string | undefined>;

/** A browser without JavaScript: it keeps cookies, follows redirects and submits forms. */
export class Browser {
  jar = new CookieJar();

  constructor(
    readonly origin: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** Stops at a redirect that leaves the origin, and gives its target as `leftFor`. */
  async open(address: string | URL, init: Init = {}): Promise<Page> {
    const url = new URL(address, this.origin);
    const cookie = await this.jar.getCookieString(url.href);
    const headers = { accept: 'text/html', cookie, ...this.headers, ...init.headers };
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) await this.jar.setCookie(line, url.href);
    const page = new Page(this, url, response, await response.text());
    const location = response.headers.get('location');
    if (location === null) return page;
    const next = new URL(location, url);
    return next.origin === this.origin ? this.open(next) : Object.assign(page, { leftFor: next });
  }
}

export class Page {
  readonly status: number;
  readonly headers: Headers;
  readonly dom: HTMLElement;
  /** The main heading. */
  readonly title?: string;
  /** The text of the alert, if the page has one. */
  readonly problem?: string;
  readonly leftFor?: URL;

  constructor(
    readonly browser: Browser,
    readonly url: URL,
    response: Response,
    readonly html: string,
  ) {
    this.status = response.status;
    this.headers = response.headers;
    this.dom = parse(html);
    this.title = this.dom.querySelector('h1')?.text;
    this.problem = this.dom.querySelector('[role=alert]')?.text;
  }

  /** Posts the first form with its own values and these. Undefined leaves a field out. */
  submit(values: FormValues = {}, form = this.dom.querySelector('form'), init: Init = {}) {
    if (!form) throw new Error(`No form on "${this.title ?? ''}" (${this.status})`);
    const fields: FormValues = {};
    for (const input of form.querySelectorAll('input')) {
      const name = input.getAttribute('name');
      const isUnticked =
        input.getAttribute('type') === 'checkbox' && !input.hasAttribute('checked');
      if (name && !isUnticked) fields[name] = input.getAttribute('value') ?? '';
    }
    for (const select of form.querySelectorAll('select')) {
      const option = select.querySelector('option[selected]') ?? select.querySelector('option');
      fields[select.getAttribute('name') ?? ''] = option?.getAttribute('value');
    }
    const body = new URLSearchParams();
    for (const [name, value] of Object.entries({ ...fields, ...values })) {
      if (value !== undefined) body.append(name, value);
    }
    const action = new URL(form.getAttribute('action') ?? '', this.url);
    return this.browser.open(action, { method: 'POST', body, ...init });
  }

  /** Posts the form that has this button. */
  press(button: string, values: FormValues = {}) {
    const found = this.dom.querySelectorAll('button').find(({ text }) => text.trim() === button);
    return this.submit(values, found?.closest('form') ?? null);
  }

  follow(linkText: string) {
    const link = this.dom.querySelectorAll('a').find((a) => a.text.includes(linkText));
    if (!link) throw new Error(`No link "${linkText}" on "${this.title ?? ''}"`);
    return this.browser.open(new URL(link.getAttribute('href') ?? '', this.url));
  }
}
