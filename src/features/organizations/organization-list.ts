import { ArgsType, Field, registerEnumType } from 'type-graphql';
import { Any, type SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { pageOf, SearchArgs, searchFor, type Page } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import type { Organization } from './organization.entity.ts';

enum OrganizationSort {
  CREATED = 'CREATED',
  NAME = 'NAME',
}

registerEnumType(OrganizationSort, {
  name: 'OrganizationSort',
  description: 'Names sort as in a dictionary, and equal ones in order of creation.',
});

@ArgsType()
export class OrganizationsArgs extends SearchArgs {
  @Field(() => OrganizationSort, { nullable: true, description: 'CREATED by default.' })
  sort?: OrganizationSort | null;
}

/** Makes a new query each time, with the alias `o`. */
type Among = () => SelectQueryBuilder<Organization>;

export function listAmong(all: Among, args: OrganizationsArgs): Page<Organization> {
  const tenantrySearchText = searchFor(args.search, { isSearchForm: true });
  const found = () => (tenantrySearchText ? all().andWhere({ tenantrySearchText }) : all());
  return (args.sort === OrganizationSort.NAME ? byName : byCreation)(found, args);
}

const byCreation = (among: Among, args: OrganizationsArgs) =>
  pageOf<Organization>(args, {
    list: 'organizations',
    keyOf: ({ id }) => id,
    fetch({ above, below, direction, limit }) {
      const query = among();
      if (above) query.andWhere('o.id > :above', { above });
      if (below) query.andWhere('o.id < :below', { below });
      // As find options, which bring eager relations along.
      return query.setFindOptions({ order: { id: direction }, take: limit }).getMany();
    },
    count: () => among().getCount(),
  });

const NAME = '"o"."name" COLLATE human';
const nameAndId = z.tuple([storableString, z.guid()]);

function isNameAndId(key: string): boolean {
  try {
    return nameAndId.safeParse(JSON.parse(key)).success;
  } catch {
    return false;
  }
}

const byName = (among: Among, args: OrganizationsArgs) =>
  pageOf<Organization>(args, {
    list: 'organizations.name',
    isKey: isNameAndId,
    keyOf: ({ name, id }) => JSON.stringify([name, id]),
    async fetch({ above, below, direction, limit }) {
      const query = among().select('o.id', 'id');
      const bound = (operator: string, name: string, key: string) =>
        query.andWhere(`(${NAME}, o.id) ${operator} (:...${name})`, {
          [name]: nameAndId.parse(JSON.parse(key)),
        });
      if (above) bound('>', 'above', above);
      if (below) bound('<', 'below', below);
      // Find options cannot sort by a collation, so the ids come first.
      query.orderBy({ [NAME]: direction, 'o.id': direction }).limit(limit);
      const ids = (await query.getRawMany<{ id: string }>()).map(({ id }) => id);
      const rows = await among()
        .andWhere({ id: Any(ids) })
        .setFindOptions({})
        .getMany();
      return ids.flatMap((id) => rows.find((row) => row.id === id) ?? []);
    },
    count: () => among().getCount(),
  });
