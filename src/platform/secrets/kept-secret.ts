import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, SetupError } from '../errors.ts';
import { randomSecret } from './secrets.ts';

/** A secret that is generated on first use and then kept in a file under DATA_DIR. */
export async function keptSecret(dataDir: string, fileName: string): Promise<string> {
  const path = join(dataDir, fileName);
  try {
    if (!existsSync(path)) {
      await mkdir(dataDir, { recursive: true });
      await createOnce(path, randomSecret());
    }
    return (await readFile(path, 'utf8')).trim();
  } catch (error) {
    throw new SetupError(`DATA_DIR (${dataDir}) is not usable: ${messageOf(error)}`);
  }
}

/** Linking a finished file into place lets processes that start together agree on one value. */
async function createOnce(path: string, content: string): Promise<void> {
  const draft = `${path}.${randomSecret(8)}`;
  await writeFile(draft, content, { mode: 0o600 });
  try {
    await link(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    await rm(draft);
  }
}
