import type { Db, Progress, ReadSource } from '../../platform/index.ts';
import { decodeTable } from './decode.ts';
import { matchOrganizations, type Target } from './match-organizations.ts';
import { readMemberRows, tidy, type MemberRow } from './member-rows.ts';
import { describeLines, type LineProblem } from './read-table.ts';

/** A spreadsheet with one membership in each row. docs/import.md describes it. */
export function openMembersCsv(bytes: Buffer, path: string, progress?: Progress): ReadSource {
  const decoded = decodeTable(bytes, path);
  const sheet = readMemberRows(decoded.text, progress);
  const notes = [...decoded.notes, ...sheet.notes];

  return async ({ acrossTenants: db }) => {
    const report = { problems: [...sheet.problems], notes: [...notes] };
    const users = await usersOf(db, sheet.members, report.problems);
    const targetOf = await matchOrganizations(db, sheet.members, report);
    const rolesOf = await roleReader(db, report.problems);

    const organizations = new Map<string, Target & { members: Map<string, string[]> }>();
    for (const row of sheet.members) {
      const roles = rolesOf(row);
      const target = row.organization && targetOf(row.organization);
      if (!target) continue;
      const organization = organizations.get(target.id) ?? {
        ...target,
        members: new Map<string, string[]>(),
      };
      organizations.set(target.id, organization);
      // A faulty address has its problem already, and must not cost the organization its owner.
      const email = row.email ?? '';
      const held = organization.members.get(email);
      organization.members.set(email, held ? [...new Set([...held, ...roles])] : roles);
    }

    let withoutRole = 0;
    const entries = [...organizations.values()].map(({ isNew, line, members, ...identity }) => {
      const held = [...members.values()];
      withoutRole += held.filter((roles) => roles.length === 0).length;
      if (isNew && !held.some((roles) => roles.includes('owner'))) {
        const message = `${JSON.stringify(identity.name)} would be a new organization, but no row gives it an "owner"`;
        report.problems.push({ line, message });
      }
      return { ...identity, members: Array.from(members, ([email, roles]) => ({ email, roles })) };
    });
    if (withoutRole > 0) report.notes.push(`Members that the file gives no role: ${withoutRole}.`);
    if (report.problems.length > 0) {
      return { data: {}, problems: [...describeLines(report.problems), ...(sheet.hints ?? [])] };
    }
    return { data: { users, organizations: entries }, notes: report.notes };
  };
}

/** Those whose name the file gives. Any other must have an account. */
async function usersOf(db: Db, rows: MemberRow[], problems: LineProblem[]) {
  const named = new Map<string, MemberRow>();
  for (const row of rows) {
    const { line, email, name } = row;
    if (!email || !name) continue;
    const first = named.get(email);
    if (!first) named.set(email, row);
    else if (first.name !== name) {
      const message = `${email} is ${JSON.stringify(name)} here, but ${JSON.stringify(first.name)} on line ${first.line}`;
      problems.push({ line, message });
    }
  }
  // A row that has a problem may well have had a name.
  const faulty = new Set(problems.map(({ line }) => line));
  const nameless = rows.filter(
    ({ line, email }) => email && !named.has(email) && !faulty.has(line),
  );
  const stored = await db.rows<{ email: string }>(
    'SELECT email FROM users WHERE email = ANY ($1)',
    [nameless.map(({ email }) => email)],
  );
  const known = new Set<string | undefined>(stored.map(({ email }) => email));
  for (const { line, email } of nameless) {
    if (!known.has(email))
      problems.push({ line, message: `${email} has no account yet, and so needs a name` });
  }
  return Array.from(named.values(), ({ email, name }) => ({ email, name }));
}

/** The template roles that a row names, in lower case. */
async function roleReader(db: Db, problems: LineProblem[]) {
  const stored = await db.rows<{ name: string }>(
    'SELECT name FROM roles WHERE organization_id IS NULL ORDER BY name',
  );
  const keyOf = (name: string) => tidy(name).toLowerCase();
  const known = new Map(stored.map(({ name }) => [keyOf(name), name.toLowerCase()]));
  const choices = stored.map(({ name }) => name).join(', ');
  const understood = new Map<string, string[]>();

  return ({ line, roles: cell }: MemberRow): string[] => {
    const earlier = understood.get(cell);
    if (earlier) return earlier;
    const parts = known.has(keyOf(cell)) ? [cell] : cell.split(/[,;|\n]/);
    const keys = [...new Set(parts.map(keyOf))].filter(Boolean);
    for (const key of keys.filter((it) => !known.has(it))) {
      problems.push({ line, message: `${JSON.stringify(key)} is not one of the roles ${choices}` });
    }
    const roles = keys.flatMap((key) => known.get(key) ?? []);
    if (roles.length === keys.length) understood.set(cell, roles);
    return roles;
  };
}
