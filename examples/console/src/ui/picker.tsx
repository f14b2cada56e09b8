import { useQuery } from '@apollo/client/react';
import { MultiSelect, type ComboboxItem } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { problemsOf } from '../api/errors.ts';
import { graphql } from '../generated/gql.ts';

/** What is typed, and what to ask the API for once the typing pauses. */
export function useSearch() {
  const [typed, setTyped] = useState('');
  const [settled] = useDebouncedValue(typed.trim(), 250);
  return { typed, setTyped, text: settled || null };
}

export interface PickerProps {
  label: string;
  /** The ids that cannot be chosen. */
  taken?: (string | undefined)[];
}

interface Found {
  name: string;
  search: ReturnType<typeof useSearch>;
  options: ComboboxItem[] | undefined;
  hasMore: boolean | undefined;
  error: unknown;
}

/** Chooses several from a list that has pages, so the API does the searching. */
export function Picker(props: PickerProps & Found) {
  const { name, label, taken = [], search, options, hasMore, error } = props;
  const [chosen, setChosen] = useState<ComboboxItem[]>([]);
  const [isOpen, setIsOpen] = useState(false);
  const ids = chosen.map(({ value }) => value);
  const offered = (options ?? [])
    .filter(({ value }) => !ids.includes(value))
    .map((option) => ({ ...option, disabled: taken.includes(option.value) }));
  // The chosen ones need their labels when the search no longer finds them.
  const known = [...chosen, ...offered];
  const hint = { value: 'more', label: 'Type to find others.', disabled: true };
  return (
    <>
      <MultiSelect
        label={label}
        placeholder="Search"
        searchable
        hidePickedOptions
        maxLength={254}
        maxValues={100}
        data={hasMore ? [...known, hint] : known}
        filter={({ options }) => options}
        nothingFoundMessage={options ? 'Nothing matches.' : 'Loading…'}
        error={!!error && problemsOf(error).general}
        searchValue={search.typed}
        onSearchChange={(typed) => {
          search.setTyped(typed);
          if (typed) setIsOpen(true);
        }}
        dropdownOpened={isOpen}
        onDropdownOpen={() => setIsOpen(true)}
        onDropdownClose={() => setIsOpen(false)}
        value={ids}
        onChange={(values) => {
          setChosen(known.filter(({ value }) => values.includes(value)));
          // It would cover the form's button.
          setIsOpen(false);
        }}
      />
      {ids.map((id) => (
        <input key={id} type="hidden" name={name} value={id} />
      ))}
    </>
  );
}

const MemberOptions = graphql(`
  query MemberOptions($search: String) {
    organization {
      id
      members(search: $search, sort: NAME) {
        pageInfo {
          hasNextPage
        }
        nodes {
          id
          user {
            id
            name
            email
          }
        }
      }
    }
  }
`);

/** With the address, because two members can have the same name. */
export const nameOf = ({ user }: { user: { name: string; email: string } }) =>
  `${user.name} (${user.email})`;

/** Gives its form `memberIds`. It needs read:members. */
export function MemberPicker(props: PickerProps) {
  const search = useSearch();
  const { data, previousData, error } = useQuery(MemberOptions, {
    variables: { search: search.text },
    fetchPolicy: 'no-cache',
  });
  const page = (data ?? previousData)?.organization.members;
  return (
    <Picker
      {...props}
      name="memberIds"
      search={search}
      options={page?.nodes.map((member) => ({ value: member.id, label: nameOf(member) }))}
      hasMore={page?.pageInfo.hasNextPage}
      error={error}
    />
  );
}
