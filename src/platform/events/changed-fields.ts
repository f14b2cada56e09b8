import type { DirectiveAnnotation } from '@graphql-tools/utils';
import { getNamedType, isLeafType, isObjectType, type GraphQLSchema } from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import type { Platform } from '../context.ts';
import { directivesOn } from '../graphql/field-guards.ts';

// Which field of the schema a key in an event's `changes` stands for.

interface Field {
  /** The type that has it. */
  on: string;
  target: unknown;
  typeName: string;
  isLeaf: boolean;
  isPaged: boolean;
  directives: DirectiveAnnotation[];
}

/** `time_entry` and `TimeEntry` are one name, as are a column's and its property's. */
export const plain = (name: string) => name.replace(/[_-]/g, '').toLowerCase();

/** An event such as `ticket.updated` is about the type Ticket. */
export const subjectOf = (action: string) => plain(action.slice(0, action.indexOf('.')));

/**
 * The subject's own field of that name. If it has none, those of the entities of the event's
 * feature. If they have none, those of all types, but only if each of them is guarded.
 */
export function fieldsNamed(
  { schema, catalogue }: Platform,
  { action, subject, key }: { action: string; subject: string; key: string },
) {
  const fields = fieldsOf(schema());
  const named = fields.get(plain(key)) ?? [];
  // `assigneeId` and `labelIds` tell as much as `assignee` and `labels`.
  const related = fields.get(plain(key.replace(/(?:Id|_id)(s?)$/, '$1'))) ?? [];
  const feature = catalogue.features.find(({ events }) =>
    events?.some((it) => it.action === action),
  );

  const own = [...named, ...related].filter(({ on }) => on === subject);
  const others = (named.length > 0 ? named : related).filter(({ isPaged }) => !isPaged);
  const nearby = [...named, ...related].filter(({ target }) =>
    feature?.entities?.some((entity) => entity === target),
  );
  const anywhere = others.every(({ directives }) => directives.length > 0) ? others : [];
  const found = [own.slice(0, 1), nearby, anywhere].find((list) => list.length > 0) ?? [];
  // Under `note` or `notes` lie the fields of a Note, whether or not a field has that name.
  const namedType = [plain(key), plain(key).replace(/s$/, '')].find((name) =>
    fields.get('id')?.some(({ on }) => on === name),
  );
  return {
    directives: found.flatMap(({ directives }) => directives),
    typeName: found.find(({ isLeaf }) => !isLeaf)?.typeName ?? namedType,
    /** A scalar's value, such as JSON, has keys that are no fields. */
    isOpaque: own[0]?.isLeaf === true,
  };
}

const known = new WeakMap<GraphQLSchema, Map<string, Field[]>>();

function fieldsOf(schema: GraphQLSchema): Map<string, Field[]> {
  const byName = known.get(schema) ?? new Map<string, Field[]>();
  if (known.has(schema)) return byName;

  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const { name: typeName, target, fields = [] } of getMetadataStorage().objectTypes) {
    const type = schema.getType(typeName);
    if (!isObjectType(type) || roots.includes(type)) continue;
    for (const { name, type: valueType } of Object.values(type.getFields())) {
      const field = {
        on: plain(typeName),
        target,
        typeName: plain(getNamedType(valueType).name.replace(/Connection$/, '')),
        isPaged: getNamedType(valueType).name.endsWith('Connection'),
        isLeaf: isLeafType(getNamedType(valueType)),
        directives: directivesOn(schema, type, name).filter((it) => it.name.startsWith('requires')),
      };
      const property = fields.find(({ schemaName }) => schemaName === name)?.name ?? name;
      for (const key of new Set([name, property].map(plain))) {
        byName.set(key, [...(byName.get(key) ?? []), field]);
      }
    }
  }
  known.set(schema, byName);
  return byName;
}
