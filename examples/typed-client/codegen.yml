schema: ../../schema.graphql
documents: operations.graphql
generates:
  generated.ts:
    plugins: [typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      scalars: { DateTime: string, JSONObject: 'Record<string, unknown>' }
