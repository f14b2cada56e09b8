import { z } from 'zod';
import {
  badInput,
  line,
  parseInput,
  text,
  urlProblem,
  type Platform,
} from '../../platform/index.ts';
import { SsoProtocol, type SsoConnection } from './connection.entity.ts';
import type { ProviderInput } from './connection.inputs.ts';
import { isSameIssuer } from './issuer.ts';
import { readMetadata } from './saml-metadata.ts';
import { allowsLoopback } from './settings.ts';

export type ProviderSettings = Partial<
  Pick<
    SsoConnection,
    'issuer' | 'clientId' | 'encryptedSecret' | 'signOnUrl' | 'usesPostBinding' | 'certificates'
  >
>;

const notFor = (protocol: string) => z.null(`is not for ${protocol}`).optional();

/** The columns that the input sets. For a connection that exists, what is left out stays. */
export async function providerSettings(
  platform: Platform,
  protocol: SsoProtocol,
  input: ProviderInput,
  before?: SsoConnection,
): Promise<ProviderSettings> {
  const needed = (rule: z.ZodType<string>) => (before ? rule.nullish() : rule);
  if (protocol === SsoProtocol.SAML) {
    const unused = notFor('SAML');
    const rules = { issuer: unused, clientId: unused, clientSecret: unused };
    const { metadataXml } = parseInput(
      z.object({ metadataXml: needed(text(200_000)), ...rules }),
      input,
    );
    return metadataXml == null ? {} : readMetadata(metadataXml, allowsLoopback(platform));
  }

  const { issuer, clientId, clientSecret } = parseInput(
    z.object({
      issuer: needed(issuerRule(platform)),
      clientId: needed(line(1000)),
      clientSecret: needed(line(1000)),
      metadataXml: notFor('OIDC'),
    }),
    input,
  );
  // Or the stored secret could be read by pointing the connection at one's own server.
  if (before && issuer && !isSameIssuer(issuer, before.issuer) && !clientSecret) {
    throw badInput('clientSecret', 'must be given with a new issuer', 'REQUIRED');
  }
  return {
    // Only a new one is checked, so that the rest can be changed while the provider is down.
    issuer: issuer && issuer !== before?.issuer ? issuer : undefined,
    clientId: clientId ?? undefined,
    encryptedSecret: clientSecret ? await platform.vault.encrypt(clientSecret) : undefined,
  };
}

const issuerRule = (platform: Platform) =>
  line(2000)
    // Providers often show this address. With it, openid-client would not check the issuer.
    .overwrite((url) => url.replace(/\/\.well-known\/openid-configuration$/, ''))
    .superRefine((url, check) => {
      const problem = urlProblem(url, allowsLoopback(platform)) ?? issuerProblem(new URL(url));
      if (problem) check.addIssue({ code: 'invalid_format', format: 'url', message: problem });
    });

function issuerProblem({ href, hostname, pathname }: URL): string | undefined {
  if (/[?#]|\/\.well-known\//.test(href))
    return 'must be the issuer alone, without a query or a /.well-known/ path';
  // Anyone can make an Entra tenant, and put any address in its tokens.
  const isShared =
    hostname === 'login.microsoftonline.com' &&
    /^\/(common|organizations|consumers)\b/i.test(pathname);
  return isShared ? 'must have the id of your own Entra tenant in it' : undefined;
}
