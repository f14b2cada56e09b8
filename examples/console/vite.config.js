import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  resolve: {
    // tenantry-client is read from its source, so that it needs no build of its own.
    conditions: ['tenantry-source', ...defaultClientConditions],
    // It can be a link to a folder outside this one, and must still use this folder's libraries.
    dedupe: ['@apollo/client', 'graphql', 'graphql-ws', 'oidc-client-ts', 'react', 'rxjs'],
  },
  // The client's redirect URI names this port, so no other would do.
  server: { port: 5173, strictPort: true },
  preview: { port: 5173, strictPort: true },
  build: { chunkSizeWarningLimit: 1000 },
});
