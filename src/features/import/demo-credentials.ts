import { existsSync } from 'node:fs';
import type { Platform } from '../../platform/index.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';
import { readImportFile } from './import-file.ts';
import { importFormat, type ImportFile } from './import-format.ts';

// Anyone can read the demo's passwords and secrets, so production refuses them.

export const DEMO_FILE = packageFile('examples/demo-tenants.json');

let demo: Promise<ImportFile> | undefined;

export function readDemo({ config }: Platform): Promise<ImportFile> {
  const read = async () =>
    importFormat(config).parse(existsSync(DEMO_FILE) ? await readImportFile(DEMO_FILE) : {});
  return (demo ??= read());
}

export async function isRefusedPassword(platform: Platform, email: string, password: string) {
  if (platform.config.NODE_ENV !== 'production') return false;
  const { users } = await readDemo(platform);
  // Passwords are hashed in this form.
  return users.some((user) => user.email === email && user.password === password.normalize('NFKC'));
}

export async function isRefusedSecret(platform: Platform, clientId: string, secret: string) {
  if (platform.config.NODE_ENV !== 'production') return false;
  return (await readDemo(platform)).clients.some(
    (client) => client.id === clientId && client.secret === secret,
  );
}
