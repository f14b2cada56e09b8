import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { brand } from '../../brand.ts';
import { packageFile } from '../runtime/package-files.ts';

const variables = (colors: Record<string, string>) =>
  Object.entries(colors)
    .map(([name, color]) => `--${name}: ${color};`)
    .join(' ');

const theme = () => `
:root { color-scheme: light dark; --font: ${brand.font}; ${variables(brand.light)} }
@media (prefers-color-scheme: dark) { :root { ${variables(brand.dark)} } }
`;

const logo = () =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="${brand.light.accent}" d="${brand.logoPath}"/></svg>`;

export async function assetRoutes(server: FastifyInstance): Promise<void> {
  const serve = (name: string, type: string, content: string) =>
    server.get(`/assets/${name}`, (_request, reply) =>
      reply.type(type).header('cache-control', 'max-age=300').send(content),
    );
  serve('logo.svg', 'image/svg+xml', logo());
  serve(
    'pages.css',
    'text/css',
    theme() + (await readFile(packageFile('assets/pages.css'), 'utf8')),
  );
}
