import { TextInput } from '@mantine/core';
import type { useSearch } from './picker.tsx';

export const SearchBox = (props: { hint: string; search: ReturnType<typeof useSearch> }) => (
  <TextInput
    type="search"
    label="Search"
    placeholder={props.hint}
    flex="2 1 16rem"
    maxLength={254}
    value={props.search.typed}
    onChange={({ target }) => props.search.setTyped(target.value)}
  />
);
