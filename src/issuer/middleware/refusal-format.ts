import type { KoaContextWithOIDC } from 'oidc-provider';

/** Adds `code` and `message` to OAuth errors, which the Logto SDKs need to recognize one. */
export async function refusalFormat(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  await next();
  if (ctx.status < 400) return;
  const body = ctx.body as { error?: string; error_description?: string } | undefined;
  if (!body?.error) return;
  const { error, error_description: message = error } = body;
  ctx.body = { ...body, error_description: message, code: `oidc.${error}`, message };
}
