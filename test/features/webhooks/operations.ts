import { Webhook } from 'standardwebhooks';
import { eventually } from '../../support/eventually.ts';

export const CREATE = `mutation ($input: CreateWebhookInput!) {
  createWebhook(input: $input) { webhook { id } secret }
}`;
export const UPDATE = `mutation ($id: ID!, $input: UpdateWebhookInput!) {
  updateWebhook(id: $id, input: $input) { isEnabled disabledReason }
}`;
export const ROTATE = `mutation ($id: ID!, $overlapSeconds: Int) {
  rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) { secret }
}`;
export const DELETE = `mutation ($id: ID!) { deleteWebhook(id: $id) }`;
export const TEST = `mutation ($id: ID!) { testWebhook(id: $id) { id eventId } }`;
export const REDELIVER = `mutation ($id: ID!) { redeliverWebhookDelivery(id: $id) { status } }`;
export const LIST = `{ organization { webhooks(first: 5) { nodes {
  id isEnabled disabledReason
  deliveries(first: 5) { nodes { id eventId status attempts responseStatus responseBody error } }
} } } }`;

/** Returns `{ id, secret }`. */
export async function createWebhook(api, { url }, eventTypes = ['widget.created']) {
  const created = await api.request(CREATE, { input: { url, eventTypes } });
  return { id: created.createWebhook.webhook.id, secret: created.createWebhook.secret };
}

export async function readWebhook(api, { id }) {
  return (await api.request(LIST)).organization.webhooks.nodes.find((node) => node.id === id);
}

/** Waits until the webhook's newest delivery has these fields, and returns it. */
export function deliveryWith(api, webhook, fields) {
  return eventually(async () => {
    const [newest] = (await readWebhook(api, webhook)).deliveries.nodes;
    expect(newest).toMatchObject(fields);
    return newest;
  });
}

/** The payload, as the reference library verifies it. Throws if the signature is wrong. */
export const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);
