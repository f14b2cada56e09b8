import type { FastifyInstance } from 'fastify';
import { hostPages } from '../platform/pages/hosted-pages.ts';
import type { Issuing } from './grants/access-token.ts';
import { mountProvider } from './mount.ts';
import { signInPage } from './pages/sign-in.page.ts';
import { currentProvider } from './provider.ts';

export async function issuerRoutes(server: FastifyInstance, issuing: Issuing): Promise<void> {
  const provider = currentProvider(issuing);

  await server.register((scope, _options, done) => {
    mountProvider(scope, issuing.config, provider);
    done();
  });
  await server.register(async (scope) => {
    await hostPages(scope, issuing);
    for (const page of [signInPage]) page(scope, { platform: issuing, provider });
  });
}
