const words = (text: string) => text.split(/\s+/);

/** Why a field cannot have these names, which are in a column's spelling. */
const RESERVED: Record<string, string[]> = {
  'every entity has it already': words('id created_at organization_id organization'),
  'sharing uses it': words('is_restricted viewer_level shares'),
  'lists are paged by it': words('first last after before'),
  "it is one of PostgreSQL's own columns": words('tableoid xmin cmin xmax cmax ctid'),
  'it is a keyword of SQL': words(`all analyse analyze and any array as asc asymmetric authorization
    binary both case cast check collate collation column concurrently constraint create cross
    current_catalog current_date current_role current_schema current_time current_timestamp
    current_user default deferrable desc distinct do else end except false fetch for foreign freeze
    from full grant group having ilike in initially inner intersect into is isnull join lateral
    leading left like limit localtime localtimestamp natural not notnull null offset on only or order
    outer overlaps placing primary references returning right select session_user similar some
    symmetric system_user table tablesample then to trailing true union unique user using variadic
    verbose when where window with`),
  'it is a keyword of GraphQL': words('query mutation subscription fragment'),
  'it is a keyword of JavaScript':
    words(`await break catch class const continue debugger delete enum
    export extends finally function if import instanceof let new return super switch this throw try
    typeof var void while yield`),
  'JavaScript gives it a meaning on every object': words(`constructor prototype has_own_property
    is_prototype_of property_is_enumerable to_locale_string to_string to_json value_of`),
};

export const whyReserved = (column: string) =>
  Object.keys(RESERVED).find((reason) => RESERVED[reason]?.includes(column));
