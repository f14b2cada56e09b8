import { isUuid, type Db } from '../../platform/index.ts';
import { slugsFor } from '../import/index.ts';
import { tidy, type MemberRow, type MemberSheet } from './member-rows.ts';

// Anyone can create an organization under any name or slug. So a cell that fits two is refused, and
// every match is reported with its owner.

interface Identity {
  id: string;
  slug: string;
  name: string;
}

export interface Target extends Identity {
  isNew: boolean;
  /** The first line that names it. */
  line: number;
}

type Mention = { cell: string; line: number };
type Report = Pick<MemberSheet, 'problems' | 'notes'>;

const quote = (text: string) => JSON.stringify(text);

/** The organization that each cell means. A cell that gets a problem has none. */
export async function matchOrganizations(db: Db, rows: MemberRow[], report: Report) {
  const mentions = new Map<string, Mention>();
  for (const { organization: cell, line } of rows) {
    if (!cell) continue;
    const key = cell.toLowerCase();
    if (!mentions.has(key)) mentions.set(key, { cell, line });
  }
  // Compared here, because what PostgreSQL takes for lower case depends on the server's locale.
  const stored = await db.rows<Identity>(
    `SELECT id, slug, name FROM organizations WHERE NOT starts_with(slug, 'deleted_') ORDER BY id`,
  );
  const candidates = new Map([...mentions.keys()].map((key) => [key, [] as Identity[]]));
  for (const it of stored) {
    const keys = new Set([it.slug, tidy(it.name).toLowerCase()].filter((key) => !isUuid(key)));
    for (const key of [it.id, ...keys]) candidates.get(key)?.push(it);
  }

  const found: (Mention & { id: string })[] = [];
  const missing: Mention[] = [];
  for (const [key, mention] of mentions) {
    const fitting = candidates.get(key) ?? [];
    const refuse = (message: string) =>
      report.problems.push({ line: mention.line, message: `${quote(mention.cell)} ${message}` });
    if (fitting.length > 1) {
      const some = fitting
        .slice(0, 5)
        .map(({ id, slug, name }) => `${quote(name)} (${slug}, id ${id})`);
      refuse(`fits ${fitting.length} organizations: ${some.join(', ')}. Put the id in the cell`);
    } else if (fitting[0]) found.push({ ...mention, id: fitting[0].id });
    else if (isUuid(key)) refuse('is the id of no organization');
    else missing.push(mention);
  }

  const targets = new Map([
    ...(await existingTargets(db, found, report)),
    ...(await newTargets(db, missing, new Set(stored.map(({ slug }) => slug)), report)),
  ]);
  return (cell: string) => targets.get(cell.toLowerCase());
}

async function existingTargets(db: Db, found: (Mention & { id: string })[], report: Report) {
  // Locked, or the import would undo a change of name that is made while it runs.
  const locked = await db.rows<Identity & { isClosed: boolean; owners: string[] }>(
    `SELECT id, slug, name, closed_at IS NOT NULL AS "isClosed", ARRAY(
       SELECT (SELECT sort_email FROM members m WHERE (m.organization_id, m.id) = (o.id, member_id))
       FROM member_roles
       WHERE organization_id = o.id AND role_id = (SELECT id FROM roles WHERE built_in = 'owner')
       ORDER BY member_id LIMIT 3
     ) AS owners
     FROM organizations o WHERE id = ANY ($1) FOR SHARE`,
    [found.map(({ id }) => id)],
  );
  const byId = new Map(locked.map((organization) => [organization.id, organization]));
  const targets = new Map<string, Target>();
  for (const { cell, line, id } of found) {
    const organization = byId.get(id);
    if (!organization || organization.isClosed) {
      report.problems.push({ line, message: `${quote(cell)} is held, or is being deleted` });
      continue;
    }
    const { slug, name, owners } = organization;
    targets.set(cell.toLowerCase(), { id, slug, name, line, isNew: false });
    report.notes.push(
      `${quote(cell)} (line ${line}) is the existing organization ${quote(name)} (${slug}), owned by ${owners.join(', ')}.`,
    );
  }
  return targets;
}

async function newTargets(db: Db, missing: Mention[], takenSlugs: Set<string>, report: Report) {
  // With an id of its own, it cannot be taken for one that gets its slug while the import runs.
  const mentions = await db.rows<Mention & { id: string }>(
    'SELECT uuid_v7() AS id, * FROM json_to_recordset($1) AS given (cell text, line int)',
    [JSON.stringify(missing)],
  );
  const byStem = new Map<string, Mention>();
  const targets = new Map<string, Target>();
  for (const { id, cell, line } of mentions) {
    const [stem = '', variant = ''] = await slugsFor(cell);
    const alike = byStem.get(stem);
    if (alike) {
      const message = `${quote(cell)} may be ${quote(alike.cell)} of line ${alike.line}. Spell them alike, or import them one after the other`;
      report.problems.push({ line, message });
      continue;
    }
    byStem.set(stem, { cell, line });
    const slug = takenSlugs.has(stem) ? variant : stem;
    if (slug !== stem) {
      report.notes.push(
        `${quote(cell)} (line ${line}) is a new organization, and not the existing ${stem}, which has another name.`,
      );
    }
    targets.set(cell.toLowerCase(), { id, slug, name: cell, line, isNew: true });
  }
  return targets;
}
