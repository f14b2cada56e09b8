import { StringDecoder } from 'node:string_decoder';
import { changesFor, mayRead, takeTurn, type RequestContext } from '../../platform/index.ts';
import { briefly } from './access.ts';
import { marksOf, namesOf, sameName, soundsSecret } from './secret-columns.ts';

// An event's `changes` repeat the values of other tables, so what is left out there must not come
// back here.

interface Line {
  row: { action?: string; target_id?: string | null; changes?: object | null };
}

const CATEGORIES: Partial<Record<string, string>> = { boolean: 'B', number: 'N' };

export async function* withVisibleChanges(ctx: RequestContext, batches: AsyncIterable<Buffer>) {
  const { platform, organizationId } = ctx;
  const secretsByAction = new Map(
    platform.catalogue.features.flatMap((feature) => {
      const own = (feature.entities ?? []).map(
        (entity) => platform.database.dataSource.getMetadata(entity).tableName,
      );
      const onOwn = marksOf(platform, platform.catalogue).filter((it) => own.includes(it.table));
      const names = [...marksOf(platform, feature), ...onOwn].flatMap((it) =>
        namesOf(platform, it),
      );
      return (feature.events ?? []).map(({ action }) => [action, names] as const);
    }),
  );

  async function visible(text: string): Promise<string> {
    const line = JSON.parse(text) as Line;
    const { action = '', target_id: targetId, changes } = line.row;
    if (!changes) return text;
    const names = secretsByAction.get(action) ?? [];
    const withoutSecrets = (key: string, value: unknown) =>
      soundsSecret(key, CATEGORIES[typeof value] ?? 'S') ||
      names.some((name) => sameName(name, key))
        ? undefined
        : value;
    const shown = JSON.stringify(
      mayRead(ctx, action)
        ? await changesFor(ctx, { action, organizationId, targetId, changes })
        : null,
      withoutSecrets,
    );
    if (shown === JSON.stringify(changes)) return text;
    return JSON.stringify({ ...line, row: { ...line.row, changes: JSON.parse(shown) as unknown } });
  }

  const decoder = new StringDecoder();
  let unfinished = '';
  for await (const batch of batches) {
    const lines = (unfinished + decoder.write(batch)).split('\n');
    unfinished = lines.pop() ?? '';
    // A feature's guard may read the database.
    yield await briefly(ctx, async () => {
      let text = '';
      for (const line of lines) {
        await takeTurn(ctx.caller.id, 0);
        text += `${await visible(line)}\n`;
      }
      return Buffer.from(text);
    });
  }
}
