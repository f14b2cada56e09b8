import type { Feature } from '../../platform/index.ts';
import { readBytes } from '../import/index.ts';

export const csvImport: Feature = {
  libraries: ['csv-parse', 'iconv-lite'],
  importer: {
    async open(path, { progress, bytes }) {
      const { openMembersCsv } = await import('./members-source.ts');
      return openMembersCsv(bytes ?? (await readBytes(path)), path, progress);
    },
  },
};

export { decodeTable } from './decode.ts';
export { describeLines, parseTable } from './read-table.ts';
