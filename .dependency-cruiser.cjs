const layer = (name, from, to) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { path: to },
});

/** Each of platform's folders may import those before it, and the files at platform's top. */
const PLATFORM = `runtime settings secrets db auth graphql jobs events http pages mail
  graphql-server migrations tracing startup`.split(/\s+/);

/** Imports run cli → app → issuer → features → platform. brand.ts and locales/ are for all. */
module.exports = {
  forbidden: [
    layer(
      'platform-imports-upward',
      '^src/platform',
      '^src/(features|issuer|playground|app|config|cli)',
    ),
    layer('feature-imports-upward', '^src/features', '^src/(issuer|playground|app|cli)'),
    layer('issuer-imports-upward', '^src/issuer', '^src/(playground|app|cli)'),
    layer('app-imports-upward', '^src/app', '^src/cli'),
    ...PLATFORM.map((folder, index) =>
      layer(
        'platform-folder-imports-upward',
        `^src/platform/${folder}/`,
        `^src/platform/(?!(${PLATFORM.slice(0, index + 1).join('|')})/)[^/]+/`,
      ),
    ),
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
