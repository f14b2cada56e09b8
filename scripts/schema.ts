import { writeFile } from 'node:fs/promises';
import { currentSchema } from './current-schema.ts';

await writeFile('schema.graphql', currentSchema());
