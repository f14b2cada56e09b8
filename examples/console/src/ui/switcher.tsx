import { useQuery } from '@apollo/client/react';
import { Button, Combobox, Group, Text, useCombobox, VisuallyHidden } from '@mantine/core';
import { useLocation } from 'wouter';
import { accountClient } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { Organization } from '../organization.ts';
import { Icon, Picture } from './display.tsx';
import { useSearch } from './picker.tsx';

const Switcher = graphql(`
  query Switcher($search: String) {
    organizations(first: 20, search: $search, sort: NAME) {
      pageInfo {
        hasNextPage
      }
      nodes {
        id
        name
        slug
        logoUrl
      }
    }
  }
`);

export function OrganizationSwitcher({ current }: { current?: Organization }) {
  const [, navigate] = useLocation();
  const search = useSearch();
  const combobox = useCombobox({
    onDropdownOpen: () => combobox.focusSearchInput(),
    onDropdownClose() {
      combobox.resetSelectedOption();
      combobox.focusTarget();
      search.setTyped('');
    },
  });
  const isOpen = combobox.dropdownOpened;
  const { data, error } = useQuery(Switcher, {
    client: accountClient,
    variables: { search: search.text },
    skip: !isOpen,
  });
  const found = data?.organizations;
  const hint =
    (!found && (error ? 'They could not be loaded.' : 'Loading…')) ||
    (found?.pageInfo.hasNextPage && 'Type to find others.') ||
    (found?.nodes.length === 0 && search.text && 'Nothing matches.');

  return (
    <Combobox
      store={combobox}
      shadow="md"
      keepMounted={false}
      withinPortal={false}
      onOptionSubmit={(href) => {
        combobox.closeDropdown();
        navigate(href);
      }}
    >
      <Combobox.Target targetType="button" withAriaAttributes={false}>
        <Button
          variant="default"
          h={44}
          px="xs"
          mb="sm"
          flex="none"
          justify="start"
          styles={{ label: { flex: 1 } }}
          leftSection={current && <Picture name={current.name} url={current.logoUrl} size={26} />}
          rightSection={<Icon path="m8 9 4-4 4 4M8 15l4 4 4-4" />}
          aria-haspopup="listbox"
          aria-expanded={isOpen}
          onClick={() => combobox.toggleDropdown()}
        >
          {current && <VisuallyHidden>Switch organization: </VisuallyHidden>}
          <Text span inherit truncate lh="md">
            {current?.name ?? 'Switch organization'}
          </Text>
        </Button>
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Search
          aria-label="Find an organization"
          placeholder="Find an organization"
          maxLength={100}
          value={search.typed}
          onChange={({ target }) => {
            search.setTyped(target.value);
            combobox.resetSelectedOption();
          }}
        />
        <Combobox.Options
          aria-label="Organizations"
          mah="50dvh"
          tabIndex={0}
          style={{ overflowY: 'auto' }}
        >
          {found?.nodes.map(({ id, name, slug, logoUrl }) => (
            <Combobox.Option key={id} value={`/o/${slug}`}>
              <Group gap="xs" wrap="nowrap">
                <Picture name={name} url={logoUrl} size={22} />
                {name}
              </Group>
            </Combobox.Option>
          ))}
          <Combobox.Option value="/">All organizations</Combobox.Option>
        </Combobox.Options>
        <Text role="status" size="sm" c="dimmed" px="xs" py={hint ? 6 : 0}>
          {hint}
        </Text>
      </Combobox.Dropdown>
    </Combobox>
  );
}
