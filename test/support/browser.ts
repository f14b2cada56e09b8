import { parse } from 'node-html-parser';
import { CookieJar } from 'tough-cookie';

/** A browser without JavaScript: it keeps cookies, follows redirects and submits forms. */
export class Browser {
  jar = new CookieJar();

  constructor(
    readonly origin,
    readonly headers = {},
  ) {}

  /** Stops at a redirect that leaves the origin, and gives its target as `leftFor`. */
  async open(address, init = {}) {
    const url = new URL(address, this.origin);
    const cookie = await this.jar.getCookieString(url.href);
    const headers = { accept: 'text/html', cookie, ...this.headers, ...init.headers };
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) await this.jar.setCookie(line, url.href);
    const page = new Page(this, url, response, await response.text());
    if (!response.headers.has('location')) return page;
    const next = new URL(response.headers.get('location'), url);
    return next.origin === this.origin ? this.open(next) : Object.assign(page, { leftFor: next });
  }
}

class Page {
  constructor(
    readonly browser,
    readonly url,
    response,
    readonly html,
  ) {
    this.status = response.status;
    this.headers = response.headers;
    this.dom = parse(html);
    this.title = this.dom.querySelector('h1')?.text;
    this.problem = this.dom.querySelector('[role=alert]')?.text;
  }

  /** Posts the first form with its own values and these. Undefined leaves a field out. */
  submit(values = {}, form = this.dom.querySelector('form'), init = {}) {
    if (!form) throw new Error(`No form on "${this.title}" (${this.status})`);
    const own = form
      .querySelectorAll('input')
      .map((input) => [input.getAttribute('name'), input.getAttribute('value') ?? '']);
    const fields = Object.entries({ ...Object.fromEntries(own), ...values });
    const body = new URLSearchParams(fields.filter(([, value]) => value !== undefined));
    return this.browser.open(new URL(form.getAttribute('action'), this.url), {
      method: 'POST',
      body,
      ...init,
    });
  }

  /** Posts the form that has this button. */
  press(button, values = {}) {
    const found = this.dom.querySelectorAll('button').find(({ text }) => text.trim() === button);
    return this.submit(values, found?.closest('form') ?? null);
  }

  follow(linkText) {
    const link = this.dom.querySelectorAll('a').find((a) => a.text.includes(linkText));
    if (!link) throw new Error(`No link "${linkText}" on "${this.title}"`);
    return this.browser.open(new URL(link.getAttribute('href'), this.url));
  }
}
