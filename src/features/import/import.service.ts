import { applyAccessRules } from '../../platform/auth/access-change.ts';
import { lock } from '../../platform/db/locks.ts';
import { SetupError } from '../../platform/errors.ts';
import type { Context, Progress } from '../../platform/index.ts';
import { provisionUsers, type GivenUser } from '../accounts/provisioning.service.ts';
import { addMembers } from '../members/joining.service.ts';
import { trackChanges } from './changes.ts';
import { importClient, importLink } from './import-clients.ts';
import { describe, importFormat, problemsOf, type ImportFile } from './import-format.ts';
import { importOrganizations } from './import-organizations.ts';
import { importTemplate } from './import-template.ts';
import { outline } from './outline.ts';
import { passwordNotes } from './password-notes.ts';
import { referenceProblems } from './references.ts';
import type { ReadSource, Source } from './source.ts';
import { readStored } from './stored.ts';

const BATCH_SIZE = 10_000;

/** Adds or updates what a parsed import file holds. It removes nothing, and can be repeated. */
export async function importData(ctx: Context, data: unknown, progress?: Progress): Promise<void> {
  await importSource(ctx, () => Promise.resolve({ data }), progress);
}

/** The same for a file of any format. Returns the source's notes, and what has changed. */
export async function importSource(ctx: Context, read: ReadSource, progress?: Progress) {
  await lock(ctx.db, ['import']);
  // The planner's statistics know nothing of this transaction's rows, so it would scan a growing
  // table for every batch. Where a scan is the only way, the penalty would set off its compiler.
  await ctx.acrossTenants.rows(
    `SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`,
  );
  const { file, notes } = await validate(ctx, await read(ctx));
  const { tracked, changes, changedPasswords } = trackChanges(ctx);
  await store(tracked, file, progress);
  const ofPasswords = await passwordNotes(ctx.acrossTenants, file, changedPasswords);
  return { notes: [...notes, ...ofPasswords], changes };
}

async function store(ctx: Context, file: ImportFile, progress?: Progress): Promise<void> {
  async function inBatches<Item>(
    what: string,
    items: Item[],
    work: (batch: Item[]) => Promise<unknown>,
  ) {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      await work(items.slice(start, start + BATCH_SIZE));
      progress?.(what, Math.min(start + BATCH_SIZE, items.length), items.length);
    }
  }

  const roleIdsOf = await importTemplate(ctx, file);
  const userIds = new Map<string, string>();
  await inBatches('users', usersNamedIn(file), async (users) => {
    for (const [email, id] of await provisionUsers(ctx, users)) userIds.set(email, id);
  });
  await inBatches('clients', file.clients, async (clients) => {
    for (const client of clients) await importClient(ctx, client, roleIdsOf);
  });
  const organizationIds = new Map<string, string>();
  await inBatches('organizations', file.organizations, async (batch) => {
    for (const [slug, id] of await importOrganizations(ctx, batch)) organizationIds.set(slug, id);
  });

  const members = file.organizations.flatMap(({ slug, members }) =>
    members.map(({ email, roles }) => ({ slug, email, roles })),
  );
  await inBatches('members', members, (batch) =>
    addMembers(
      ctx,
      batch.map(({ slug, email, roles }) => ({
        organizationId: lookUp(organizationIds, slug),
        userId: lookUp(userIds, email),
        roleIds: roleIdsOf(roles),
      })),
    ),
  );
  const links = file.organizations.flatMap(({ slug, clients }) =>
    clients.map(({ id, roles }) => ({
      organizationId: lookUp(organizationIds, slug),
      clientId: id,
      roleIds: roleIdsOf(roles),
    })),
  );
  await inBatches('client links', links, async (batch) => {
    for (const link of batch) await importLink(ctx, link);
  });
  await applyAccessRules(ctx, 'all');
}

async function validate(ctx: Context, source: Source) {
  const { data, notes = [] } = source;
  const parsed = importFormat(ctx.platform.config).safeParse(data);
  // A valid file is its own outline, which spares a copy. Only clients differ, in what null means.
  const names = parsed.success
    ? { ...parsed.data, clients: outline.parse({ clients: parsed.data.clients }).clients }
    : outline.parse(data);
  const problems = [
    ...problemsOf(parsed.error),
    ...referenceProblems(names, await readStored(ctx.acrossTenants, names)),
  ].map(source.describe ?? describe);
  if (parsed.success && problems.length === 0 && !source.problems?.length)
    return { file: parsed.data, notes };
  throw new SetupError('Nothing was imported, because of these problems:', [
    ...(source.problems ?? []),
    ...problems,
  ]);
}

/** Those listed as users, and the existing accounts that are named only as members. */
function usersNamedIn(file: ImportFile): GivenUser[] {
  const users = new Map<string, GivenUser>(file.users.map((user) => [user.email, user]));
  for (const { email } of file.organizations.flatMap(({ members }) => members)) {
    if (!users.has(email)) users.set(email, { email });
  }
  return [...users.values()];
}

function lookUp(ids: Map<string, string>, key: string): string {
  const id = ids.get(key);
  if (id === undefined) throw new SetupError(`Nothing was imported: ${key} was just deleted.`);
  return id;
}
