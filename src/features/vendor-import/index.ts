import type { Feature } from '../../platform/index.ts';
import { csvImport } from '../csv-import/index.ts';
import { VENDORS } from './vendor.ts';

const readers = () => import('./open-export.ts');

/** Other products' exports of their users. docs/moving-in.md describes them. */
export const vendorImport: Feature = {
  needs: { csvImport },
  importer: {
    products: VENDORS,
    open: async (path, { from = '', hashConfig }) =>
      (await readers()).openVendorExport(from, path, { hashConfig }),
    recognizes: async (path) => (await readers()).looksLikeExport(path),
  },
};
