import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { isFork } from '../../scripts/project.ts';
import type { TestApp } from '../app.ts';
import { inputsOf, variablesFor } from './arguments.ts';
import { addRestrictedRows, hideable, usesSharing } from './restricted-rows.ts';
import { openField, routes, type Route } from './routes.ts';
import { acrossTenants, unrestricted } from './samples.ts';
import {
  addOutsider,
  callerFor,
  createTenant,
  UNKNOWN_ID,
  usable,
  type FilledTenant,
} from './tenant.ts';

const exempt = [...unrestricted, ...acrossTenants];
const tried = routes
  .filter(({ needs }) => !needs.has('requiresOperator') && needs.size < 2)
  .filter(
    ({ steps }) => !steps.some(({ parent, name }) => exempt.includes(`${parent.name}.${name}`)),
  )
  // A small project cannot change our mutations, but our audit log shows its events.
  .filter(({ isOurs, isMutation }) =>
    isOurs ? isFork || (usesSharing && !isMutation) : usesSharing,
  );

const lookups = tried.flatMap((route) =>
  inputsOf(route)
    .filter(({ typeName }) => typeName === 'ID')
    .map(({ path }) => ({ planned: route, path, name: route.name, input: path.join('.') })),
);
const reads = tried.filter((it) => !it.isMutation && (!it.isOurs || it.field.guards.length > 0));

function selectionOf({ field, telltale }: Route) {
  const nodes = openField(field.type, 'nodes');
  return nodes && openField(nodes.type, 'id') ? `${telltale} nodes { id }` : telltale;
}

/** Tries each field as a member with every permission but `manage:restricted`, and no share. */
export function declareSharingTests(
  app: TestApp,
  expectNoChange: (action: () => Promise<void>) => Promise<void>,
): void {
  if (hideable.length === 0 || tried.length === 0) return;

  describe('without a share', () => {
    let tenant: FilledTenant, outsider: FilledTenant, hiddenIds: string[];
    const answersBefore = new Map<Route, string>();
    const variablesOf = new Map<Route, object>();

    async function ask(route: Route, variables = variablesOf.get(route)) {
      const query = route.document(selectionOf(route));
      const { data, errors } = await callerFor(route, outsider).attempt(query, variables);
      // The errors of a list's entries come in any order.
      return JSON.stringify({ data, errors: errors?.map((it) => JSON.stringify(it)).sort() });
    }

    beforeAll(async () => {
      tenant = await createTenant(app);
      const member = await addOutsider(tenant);
      outsider = {
        ...tenant,
        owner: member,
        guest: { ...member, api: await member.session.account() },
      };
      for (const route of reads) {
        variablesOf.set(route, variablesFor(route, outsider));
        answersBefore.set(route, await ask(route));
      }
      hiddenIds = await addRestrictedRows(tenant);
    });

    // Whatever a list, a total or a sum counts, a row that does not exist for the caller is not in it.
    test.each(reads)('$name answers as before there were restricted rows', async (route) => {
      const answer = await ask(route);
      if (answer === answersBefore.get(route)) return;
      // A field that tells the time changes by itself.
      await setTimeout(1_100);
      if (answer === (await ask(route))) expect(answer).toBe(answersBefore.get(route));
    });

    test.each(lookups)('$name finds no restricted row by $input', ({ planned, path }) =>
      expectNoChange(async () => {
        const route = await usable(planned, tenant);
        const askWith = async (value: string) =>
          (await ask(route, variablesFor(route, outsider, { path, value }))).replaceAll(
            value,
            'the id',
          );
        const unknown = await askWith(UNKNOWN_ID);
        // A serial number could be that of an open row in another table.
        for (const id of hiddenIds.filter((it) => /\D/.test(it)))
          expect(await askWith(id)).toBe(unknown);
      }),
    );
  });
}
