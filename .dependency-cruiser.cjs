const layer = (name, from, to) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { path: to },
});

/** Imports run cli → app → issuer → features → platform. config.ts and brand.ts are for all. */
module.exports = {
  forbidden: [
    layer('platform-imports-upward', '^src/platform', '^src/(features|issuer|playground|app|cli)'),
    layer('feature-imports-upward', '^src/features', '^src/(issuer|playground|app|cli)'),
    layer('issuer-imports-upward', '^src/issuer', '^src/(playground|app|cli)'),
    layer('app-imports-upward', '^src/app', '^src/cli'),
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
