schema: ../../schema.graphql
documents: ['src/**/*.{ts,tsx}', '!src/generated/**']
generates:
  src/generated/:
    preset: client
    presetConfig: { fragmentMasking: false }
    config:
      useTypeImports: true
      enumsAsTypes: true
      scalars: { DateTime: string, JSONObject: 'Record<string, unknown>' }
