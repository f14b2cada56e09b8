import type { Feature } from '../../platform/index.ts';
import { delegates } from '../delegates/index.ts';
import { endpoint } from './endpoint.ts';

export const mcp: Feature = {
  needs: { delegates },
  libraries: ['@modelcontextprotocol/server'],
  resources: [endpoint],
};
