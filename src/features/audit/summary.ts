import { noCase } from 'change-case';
import { ERASED } from '../../platform/events/erase-user.ts';
import type { Person } from '../../platform/events/names.ts';
import { findTexts, textsIn } from '../../platform/pages/languages.ts';
import type { Batch, RequestContext } from '../../platform/index.ts';
import type { AuditEvent } from './audit-event.entity.ts';
import { isAboutPerson, memberNamedIn, pastName, personOf, targetName } from './names.ts';
import { auditTexts, type AuditTexts } from './texts.ts';
import {
  actorName,
  ANONYMOUS_ACTION,
  mayKnowActor,
  mayKnowDetails,
  visibleChanges,
} from './visibility.ts';

type Changes = Partial<Record<string, unknown>>;

interface Reading {
  ctx: RequestContext;
  event: AuditEvent;
  /** Only those that the reader may see. */
  changes: Changes;
  t: AuditTexts;
}

const PLACEHOLDER = /\{(\w+)\}/g;
/** A part in square brackets is left out unless each of its placeholders has a value. */
const PART = /\[([^\]]*)\]|[^[]+/g;

const localesOfUsers: Batch<string | null | undefined> = async ({ acrossTenants }, ids) =>
  (
    await acrossTenants.rowForEach<{ locale: string | null }>(
      ids,
      'SELECT locale FROM users WHERE id = key::uuid',
    )
  ).map((row) => row?.locale);

async function textsOfReader(ctx: RequestContext) {
  const { type, id } = ctx.caller;
  return (
    findTexts({ acceptLanguage: ctx.request.headers?.['accept-language'] }) ??
    textsIn({ locale: type === 'user' ? await ctx.load(localesOfUsers, id) : null })
  );
}

export async function summaryOf(ctx: RequestContext, event: AuditEvent): Promise<string> {
  const catalogue = await textsOfReader(ctx);
  const changes = { ...(await visibleChanges(ctx, event)) };
  const reading = { ctx, event, changes, t: auditTexts(catalogue) };
  const own = ctx.platform.catalogue.events.find((it) => it.action === event.action)?.sentence;
  const sentence = own?.[catalogue.language] ?? own?.en ?? sentenceFor(reading);

  const keys = [...sentence.matchAll(PLACEHOLDER)].map(([, key = '']) => key);
  const words = await Promise.all(keys.map((key) => wordsFor(key, reading)));
  const valueOf = (key: string) => words[keys.indexOf(key)];
  // Values go in last and in one pass, so that brackets and braces in a name stay text.
  return sentence.replace(PART, (part, optional?: string) =>
    optional && [...optional.matchAll(PLACEHOLDER)].some(([, key = '']) => !valueOf(key))
      ? ''
      : (optional ?? part).replace(PLACEHOLDER, (_, key: string) => valueOf(key) ?? '…'),
  );
}

/** The most exact one: for this case of the action, for the action, or for its verb. */
function sentenceFor({ event: { action, actorId, targetId }, changes, t }: Reading): string {
  const verb = action.slice(action.indexOf('.') + 1);
  const cases = [
    ...(actorId && [changes.userId, targetId].includes(actorId) ? [' self'] : []),
    ...Object.entries(changes).flatMap(([key, value]) =>
      typeof value === 'boolean' ? ` ${key}=${value}` : [],
    ),
    '',
  ];
  const written = [action, `*.${verb}`]
    .flatMap((name) => cases.map((it) => t.sentences[name + it]))
    .find(Boolean);
  return written ?? t.madeOf(noCase(verb).split(' '));
}

async function wordsFor(key: string, reading: Reading): Promise<string | undefined> {
  const { ctx, event, changes, t } = reading;
  const list = (items: string[]) => new Intl.ListFormat(t.language).format(items) || undefined;
  if (key === 'actor') return actorOf(reading);
  if (key === 'name') return targetName(ctx, event);
  if (key === 'target' && !isAboutPerson(event.action)) {
    const [subject = ''] = event.action.split('.');
    return t.thing(subject, await targetName(ctx, event));
  }
  if (['target', 'someone', 'person'].includes(key)) {
    const person = await personOf(ctx, event);
    return inFull(person) ?? (key === 'person' ? undefined : t.somebody);
  }
  const given = changes[key];
  if (key.endsWith('MemberId') && typeof given === 'string')
    return inFull(await memberNamedIn(ctx, event, given)) ?? t.somebody;
  if (key === 'cause' && typeof given === 'string') return t.causes[given] ?? noCase(given);
  if (key === 'fields') {
    const fields = Object.keys(changes).filter((it) => !/(Id|Ids|^added|^removed)$/.test(it));
    return fields.map((it) => noCase(it)).join(', ') || undefined;
  }

  const value = key === 'added' || key === 'removed' ? permissionsIn(given) : given;
  const values = [value]
    .flat()
    .filter((it) => ['string', 'number'].includes(typeof it) && it !== ERASED);
  const kind = /(role|team)Ids?$/i.exec(key)?.[1]?.toLowerCase();
  if (!kind) return list(values.map(String));
  const action = `${kind}.created`;
  if (!mayKnowDetails(ctx, { ...event, action })) return undefined;
  const names = await Promise.all(values.map((id) => pastName(ctx, event, action, String(id))));
  return list(names.map((name) => name ?? t.gone).sort());
}

const inFull = (person?: Person) =>
  person?.email && person.email !== person.name ? `${person.name} (${person.email})` : person?.name;

const permissionsIn = (value: unknown) => (value as Changes | undefined)?.permissions;

async function actorOf({ ctx, event, t }: Reading): Promise<string> {
  if (event.actorType === 'system') return t.actors.system;
  if (!mayKnowActor(ctx) || event.action === ANONYMOUS_ACTION) return t.actors.unknown;
  const name =
    (await actorName(ctx, event)) ??
    (event.actorType === 'user' ? t.actors.deletedUser : t.actors.deletedMachine);
  return event.supportAccessId ? t.actors.ofSupport(name) : name;
}
