import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { text } from 'node:stream/consumers';
import Stripe from 'stripe';
import { unique } from '../../support/database.ts';

const SECRET_KEY = 'sk_test_only_the_stand_in_takes_this';
const WEBHOOK_SECRET = 'whsec_only_the_tests_sign_with_this';
export const PERIOD_END = Date.UTC(2040, 0, 1) / 1000;

const ITEMS_PER_INVOICE = 250;
const UPDATES_PER_HOUR = 200;

const now = () => Math.floor(Date.now() / 1000);
const priceOf = (id) => ({
  id,
  recurring: { usage_type: id.endsWith('_metered') ? 'metered' : 'licensed' },
});
const list = (data) => ({ object: 'list', data, has_more: false });
const failure = (status, message) => Object.assign(new Error(message), { status });

/** The little of Stripe's API that we call, written from the SDK's types. It is not Stripe. */
export class StripeStandIn {
  /** Customers, Checkout sessions and subscriptions, by id, oldest first. */
  objects = new Map();
  requests = [];
  /** By subscription item: the changes of quantity that wait for the next invoice. */
  prorations = new Map();
  /** What the portal does to a trial when the plan is changed. */
  trialUpdateBehavior = 'end_trial';
  /** Runs before each answer. It may wait, or throw an error with a `status`. */
  intercept = async () => undefined;

  async start() {
    this.server = createServer((request, response) => this.#serve(request, response));
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address().port}`;
    this.env = {
      STRIPE_API_URL: this.url,
      STRIPE_SECRET_KEY: SECRET_KEY,
      STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
      STRIPE_PRICES: 'team=price_team,team=price_team_yearly,business=price_business',
    };
    return this;
  }

  stop() {
    return new Promise((resolve) => this.server.close(resolve).closeAllConnections());
  }

  goDown() {
    this.intercept = () => Promise.reject(failure(503, 'Down.'));
  }

  comeBack() {
    this.intercept = async () => undefined;
  }

  sessionAt(url) {
    return this.objects.get(url.split('/').at(-1));
  }

  /** What paying on the Checkout page does. Returns the subscription, which a test may change. */
  pay(url) {
    const session = this.sessionAt(url);
    expect(session.status).toBe('open');
    session.status = 'complete';
    const item = this.#add('si', {
      price: priceOf(session['line_items[0][price]']),
      quantity: Number(session['line_items[0][quantity]']) || undefined,
      current_period_start: now(),
      current_period_end: PERIOD_END,
    });
    this.prorations.set(item.id, []);
    return this.#add('sub', {
      customer: session.customer,
      status: session['subscription_data[trial_period_days]'] ? 'trialing' : 'active',
      cancel_at: null,
      cancel_at_period_end: false,
      items: list([item]),
    });
  }

  /** Begins the next period. Returns the last one's prorations, with their seats times seconds. */
  renew(item) {
    const { current_period_start: start, current_period_end: end } = item;
    Object.assign(item, { current_period_start: end, current_period_end: 2 * end - start });
    return this.prorations.get(item.id).splice(0);
  }

  /** Sends an event that carries the object, signed by the SDK. */
  announce(app, object, { type = 'customer.subscription.updated', ...signing } = {}) {
    const body = JSON.stringify({ id: unique('evt_'), object: 'event', type, data: { object } });
    return this.send(app, body, signing);
  }

  send(app, body, { contentType = 'application/json; charset=utf-8', ...signing } = {}) {
    const options = { payload: body, secret: WEBHOOK_SECRET, ...signing };
    const headers = {
      'content-type': contentType,
      'stripe-signature': Stripe.webhooks.generateTestHeaderString(options),
    };
    return fetch(`${app.url}/stripe/webhook`, { method: 'POST', headers, body });
  }

  async #serve(request, response) {
    const { pathname: path, search } = new URL(request.url, this.url);
    if (!path.startsWith('/v1/')) {
      return response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Stand-in</h1>');
    }
    const params = Object.fromEntries(new URLSearchParams((await text(request)) || search));
    const seen = { method: request.method, path, params, key: request.headers['idempotency-key'] };
    this.requests.push(seen);
    let [status, body] = [200, undefined];
    try {
      if (request.headers.authorization !== `Bearer ${SECRET_KEY}`) throw failure(401, 'Bad key.');
      await this.intercept(seen);
      body = this.#answer(seen);
    } catch (error) {
      status = error.status ?? 400;
      const type = status < 500 ? 'invalid_request_error' : 'api_error';
      body = { error: { type, message: error.message } };
    }
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  }

  #answer({ method, path, params }) {
    const id = path.split('/').find((part) => this.objects.has(part));
    const found = this.objects.get(id);
    const customer = this.objects.get(params.customer);
    if (params.customer && (!customer || customer.deleted)) throw failure(400, 'No such customer.');
    if (path.endsWith('/expire') && found.status !== 'open') throw failure(400, 'It is not open.');
    const price = params['line_items[0][price]'];
    if (price && price.endsWith('_metered') === 'line_items[0][quantity]' in params) {
      throw failure(400, 'A metered price takes no quantity, and any other needs one.');
    }
    if (params['automatic_tax[enabled]'] && params['customer_update[address]'] !== 'auto') {
      throw failure(400, 'Automatic tax needs the address of the customer.');
    }
    const configuration = {
      id: 'bpc_default',
      features: {
        subscription_update: { enabled: true, trial_update_behavior: this.trialUpdateBehavior },
      },
    };
    const ofCustomer = (prefix) =>
      [...this.objects.values()]
        .filter((one) => one.id.startsWith(prefix) && one.customer === params.customer)
        .filter(({ status }) => [status, 'all'].includes(params.status))
        .reverse();
    const page = (prefix, fields) => {
      const session = this.#add(prefix, { ...params, ...fields });
      return Object.assign(session, { url: `${this.url}/pages/${session.id}` });
    };
    const answers = {
      'POST /v1/customers': () => this.#add('cus', params),
      'GET /v1/customers/:id': () => found,
      'POST /v1/checkout/sessions': () => page('cs', { status: 'open' }),
      'GET /v1/checkout/sessions': () => list(ofCustomer('cs')),
      'GET /v1/checkout/sessions/:id': () => found,
      'POST /v1/checkout/sessions/:id/expire': () => Object.assign(found, { status: 'expired' }),
      'POST /v1/billing_portal/sessions': () =>
        page('bps', { configuration: params['expand[0]'] ? configuration : configuration.id }),
      [`GET /v1/prices/${basename(path)}`]: () => priceOf(basename(path)),
      'GET /v1/subscriptions': () => list(ofCustomer('sub')),
      'DELETE /v1/subscriptions/:id': () => Object.assign(found, { ...params, status: 'canceled' }),
      'POST /v1/subscription_items/:id': () => this.#changeQuantity(found, params),
    };
    const answer = answers[`${method} ${id ? path.replace(id, ':id') : path}`];
    if (!answer) throw failure(404, `The stand-in does not know ${method} ${path}.`);
    return answer();
  }

  #changeQuantity(item, params) {
    const pending = this.prorations.get(item.id);
    const [quantity, from] = [Number(params.quantity), Number(params.proration_date ?? now())];
    if (item.price.id.endsWith('_metered'))
      throw failure(400, 'A metered price takes no quantity.');
    if (!(quantity >= 1)) throw failure(400, 'Invalid quantity.');
    if (params.proration_behavior === 'none') return Object.assign(item, { quantity });
    if (!(from >= item.current_period_start && from <= item.current_period_end)) {
      throw failure(400, 'The proration date is outside the current period.');
    }
    if (2 * (pending.length + 1) > ITEMS_PER_INVOICE) throw failure(400, 'Too many invoice items.');
    if (pending.filter(({ at }) => at > now() - 3600).length >= UPDATES_PER_HOUR) {
      throw failure(429, 'Too many updates of this subscription.');
    }
    const seatSeconds = (quantity - item.quantity) * (item.current_period_end - from);
    pending.push({ at: now(), from, seatSeconds });
    return Object.assign(item, { quantity });
  }

  #add(prefix, fields) {
    const object = { id: unique(`${prefix}_`), ...fields };
    this.objects.set(object.id, object);
    return object;
  }
}
