const layer = (name, from, to) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { path: to },
});

/** Each of platform's folders may import those before it, and the files at platform's top. */
const PLATFORM = `runtime settings secrets db auth graphql jobs events http pages mail
  graphql-server migrations startup`.split(/\s+/);

/** These use the public API alone, so whatever they can do, a project's own feature can do too. */
const OPTIONAL = `access-keys csv-import delegates directory-teams domains export mailed-codes mcp
  member-teams mfa outside-apps plans projects scim sharing social sso stripe support tracing vendor-import webhooks`.split(
  /\s+/,
);

/** Imports run cli → app → server → issuer → features → platform. brand.ts and locales/ are for all. */
module.exports = {
  forbidden: [
    layer(
      'platform-imports-upward',
      '^src/platform',
      '^src/(features|issuer|server|app|config|cli)',
    ),
    layer('feature-imports-upward', '^src/features', '^src/(issuer|server|app|cli)'),
    layer('issuer-imports-upward', '^src/issuer', '^src/(server|app|cli)'),
    layer('server-imports-upward', '^src/server', '^src/(app|config|cli|features/index)'),
    layer('app-imports-upward', '^src/app', '^src/cli'),
    ...PLATFORM.map((folder, index) =>
      layer(
        'platform-folder-imports-upward',
        `^src/platform/${folder}/`,
        `^src/platform/(?!(${PLATFORM.slice(0, index + 1).join('|')})/)[^/]+/`,
      ),
    ),
    {
      name: 'optional-feature-bypasses-public-api',
      severity: 'error',
      from: { path: `^src/features/(${OPTIONAL.join('|')})/` },
      to: { pathNot: ['^src/features/$1/', '^src/(platform|features/[^/]+)/index\\.ts'] },
    },
    {
      name: 'import-cycle',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'features-need-each-other',
      severity: 'error',
      scope: 'folder',
      from: { path: '^src/features/[^/]+$' },
      to: { circular: true },
    },
  ],
  options: { includeOnly: '^src', tsPreCompilationDeps: true },
};
