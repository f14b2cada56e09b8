import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getMetadataStorage } from 'type-graphql';
import { isFork } from '../../scripts/project.ts';
import type { Feature } from '../../src/platform/feature.ts';
import { packageFile } from '../../src/platform/runtime/package-files.ts';

// Our fields promise more than a project's must, such as NOT_FOUND for every unknown id.

const OUR_FEATURES =
  `accounts audit clients heldOrganizations invitations members operator organizations roles
  accessKeys delegates directoryTeams domains mailedCodes memberTeams mfa outsideApps plans projects
  scim sharing social sso stripe support webhooks`.split(/\s+/);

type IsOurs = (resolver: { toString(): string }) => boolean;

async function byFeatureName(): Promise<IsOurs> {
  const list: Record<string, Feature | undefined> = await import('../../src/features/index.ts');
  const entities = Object.values(list).flatMap((feature) => feature?.entities ?? []);
  const resolvers = OUR_FEATURES.flatMap((name) => list[name] ?? [])
    .flatMap((feature) => [feature, ...entities.map((entity) => feature.partsFor?.(entity))])
    .flatMap((parts): object[] => parts?.resolvers ?? []);
  return (resolver) => resolvers.includes(resolver);
}

/**
 * A project may give a feature of its own the name of one that it leaves out, and importing ours to
 * compare them would add its fields to the schema. So look for the class's text in the package.
 */
function bySource(): IsOurs {
  const folder = packageFile('dist/src/features');
  const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n');
  return (resolver) => sources.includes(resolver.toString());
}

const isOurs = isFork ? await byFeatureName() : bySource();

/** The names of the fields that the resolvers of the project or fork answer. */
export function ownFields(): string[] {
  const { queries, mutations, fieldResolvers } = getMetadataStorage();
  return [...queries, ...mutations, ...fieldResolvers.filter(({ kind }) => kind !== 'internal')]
    .filter(({ target }) => !isOurs(target))
    .map(({ schemaName }) => schemaName);
}
