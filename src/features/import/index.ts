// What a feature's `importer` builds on. The import of JSON is part of every app, so it is not listed.

export { decodeUnicode, readBytes, readTextFile } from '../../platform/runtime/text-file.ts';
export { readForeignHash } from '../accounts/foreign-hashes.ts';
export { slugsFor } from '../organizations/slug.ts';
export { parseJson } from './import-file.ts';
export { problemsOf } from './import-format.ts';
export { listed } from './source.ts';
