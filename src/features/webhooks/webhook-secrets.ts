import { randomBytes } from 'node:crypto';
import { oldSecretsEnds, retireSecrets, type Batch, type Context } from '../../platform/index.ts';
import type { Webhook } from './webhook.entity.ts';

type WebhookKey = Pick<Webhook, 'organizationId' | 'id'>;

/** Gives the webhook a new secret, and returns it. The one before signs too, for the overlap. */
export async function issueWebhookSecret(
  ctx: Context,
  { organizationId, id }: WebhookKey,
  overlapSeconds = 0,
) {
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  const owner = { organization_id: organizationId, webhook_id: id };
  await retireSecrets(ctx.acrossTenants, 'webhook_secrets', owner, overlapSeconds);
  await ctx.acrossTenants.rows(
    'INSERT INTO webhook_secrets (organization_id, webhook_id, encrypted_secret) VALUES ($1, $2, $3)',
    [organizationId, id, await ctx.platform.vault.encrypt(secret)],
  );
  return secret;
}

export const oldSecretsEndOfWebhooks: Batch<Date | null> = ({ acrossTenants }, ids) =>
  oldSecretsEnds(
    acrossTenants,
    ids,
    `webhooks w JOIN webhook_secrets s ON (s.organization_id, s.webhook_id) = (w.organization_id, w.id)
     WHERE w.id = key::uuid`,
  );

/** The headers of the Standard Webhooks specification. */
export async function signedHeaders(
  { acrossTenants, platform: { vault } }: Context,
  webhook: WebhookKey,
  messageId: string,
  body: string,
) {
  const rows = await acrossTenants.rows<{ secret: string }>(
    `SELECT encrypted_secret AS secret FROM webhook_secrets
     WHERE organization_id = $1 AND webhook_id = $2 AND (expires_at IS NULL OR expires_at > now())`,
    [webhook.organizationId, webhook.id],
  );
  const secrets = await Promise.all(rows.map(({ secret }) => vault.decrypt(secret)));
  const { Webhook: Signer } = await import('standardwebhooks');
  const now = new Date();
  return {
    'webhook-id': messageId,
    'webhook-timestamp': String(Math.floor(+now / 1000)),
    'webhook-signature': secrets
      .map((secret) => new Signer(secret).sign(messageId, now, body))
      .join(' '),
  };
}
