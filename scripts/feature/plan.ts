import { buildSchema } from 'graphql';
import { SetupError } from '../../src/platform/errors.ts';
import { addFields } from './add-fields.ts';
import { addListArguments } from './add-list.ts';
import { addParent } from './add-parent.ts';
import { addSharing, refuseIdleUpdates } from './add-sharing.ts';
import { findClash } from './clashes.ts';
import { copyTemplate } from './draft.ts';
import { findParent } from './find-parent.ts';
import type { Request } from './request.ts';

/** The text of each of the feature's files, by its path. Throws if the request cannot be met. */
export async function planFeature(request: Request, sdl: string): Promise<Map<string, string>> {
  const schema = buildSchema(sdl, { assumeValid: true });
  const parent =
    request.parent === undefined ? undefined : await findParent(request.parent, schema);
  const clash = await findClash(request, parent, schema);
  if (clash) throw new SetupError(clash);

  const draft = await copyTemplate(request.names);
  addFields(draft, request);
  addListArguments(draft, request);
  if (parent) addParent(draft, request, parent, schema);
  if (request.isShareable) addSharing(draft, request);
  if (request.isShareable || parent?.isShareable || parent?.followsParent)
    refuseIdleUpdates(draft, request);

  const texts = new Map<string, string>();
  for (const file of draft.files) texts.set(file.path, await file.text());
  return texts;
}
