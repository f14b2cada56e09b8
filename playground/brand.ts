import type { brand as DefaultBrand } from '../src/brand.ts';

/** The server's, because this bundle may have been built before the app chose its brand. */
export const brand = JSON.parse(document.body.dataset.brand ?? '') as typeof DefaultBrand;
